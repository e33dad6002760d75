package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.mvc.request.VerifiedRequest;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** Runs a route's method or function through Spring's own adapter for it, and names the default view. */
record ActionInvoker(Supplier<List<HandlerAdapter>> all, Supplier<RouterSnapshot> snapshots) {

    /** The request attribute that tells a function the status of the response. */
    static final String STATUS_SO_FAR = ActionInvoker.class.getName() + ".status";

    @Nullable
    ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler, MatchResult match)
            throws Exception {
        String canonical = CanonicalRedirect.locationFor(request, match, snapshots);
        if (canonical != null) {
            if (CanonicalRedirect.mustAskAction(match.route())) {
                // The wrapper keeps the body back. A refusal is an exception.
                invoke(request, new ContentCachingResponseWrapper(response), handler, match);
            }
            CanonicalRedirect.send(response, canonical);
            return null;
        }
        if (!match.route().options().needsKeys()) {
            return invoke(request, response, handler, match);
        }
        HttpServletRequest verified = VerifiedRequest.of(request, match);
        RequestAttributes outer = RequestContextHolder.getRequestAttributes();
        // An injected HttpServletRequest is the thread's, and must show the action no more than its arguments do.
        RequestContextHolder.setRequestAttributes(
                outer == null ? null : new VerifiedRequestAttributes(verified, response, outer));
        try {
            return invoke(verified, response, handler, match);
        } finally {
            RequestContextHolder.setRequestAttributes(outer);
        }
    }

    private @Nullable ModelAndView invoke(
            HttpServletRequest request, HttpServletResponse response, Object handler, MatchResult match)
            throws Exception {
        if (handler instanceof HandlerFunction<?>) {
            prepareForFunction(request);
            request.setAttribute(STATUS_SO_FAR, response.getStatus());
        }
        ModelAndView result = adapterFor(handler).handle(request, response, handler);
        if (result != null
                && !result.hasView()
                && !result.wasCleared()
                && match.route().replacedPattern() == null
                && match.route().answer() instanceof RouteTarget.Action action) {
            result.setViewName(RouteTarget.Action.join(action.controller(), '/', action.methodName()));
        }
        return result;
    }

    /** Sets the attributes that {@code RouterFunctionMapping} would. */
    private void prepareForFunction(HttpServletRequest request) {
        RequestMappingHandlerAdapter converters = all.get().stream()
                .filter(RequestMappingHandlerAdapter.class::isInstance)
                .map(RequestMappingHandlerAdapter.class::cast)
                .findFirst()
                .orElseThrow();
        request.setAttribute(
                RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE));
        request.setAttribute(
                RouterFunctions.REQUEST_ATTRIBUTE, ServerRequest.create(request, converters.getMessageConverters()));
    }

    HandlerAdapter adapterFor(Object handler) throws ServletException {
        for (HandlerAdapter adapter : all.get()) {
            if (adapter.supports(handler)) {
                return adapter;
            }
        }
        throw new ServletException("No HandlerAdapter supports " + handler);
    }
}
