package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.table.Target;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Runs a route's method or function through Spring's own adapter for it, and names the default view. */
record SpringAdapters(Supplier<List<HandlerAdapter>> all) {

    @Nullable
    ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler, Match match)
            throws Exception {
        HttpServletRequest opened = VouchedRequest.of(request, match);
        if (handler instanceof HandlerFunction<?>) {
            prepareForFunction(opened);
        }
        ModelAndView result = adapterFor(handler).handle(opened, response, handler);
        if (result != null
                && !result.hasView()
                && !result.wasCleared()
                && match.route().answer() instanceof Target.Action action) {
            result.setViewName(Target.Action.join(action.controller(), '/', action.methodName()));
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

    private HandlerAdapter adapterFor(Object handler) throws ServletException {
        for (HandlerAdapter adapter : all.get()) {
            if (adapter.supports(handler)) {
                return adapter;
            }
        }
        throw new ServletException("No HandlerAdapter supports " + handler);
    }
}
