package io.leadrouter.internal.mvc;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMatch;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.table.Target;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Runs a route's middleware around Spring's own adapter for the method or function, and names the default view. */
public final class RouteHandlerAdapter implements HandlerAdapter, Ordered {

    private final Supplier<List<HandlerAdapter>> adapters;

    public RouteHandlerAdapter(ObjectProvider<HandlerAdapter> all) {
        this.adapters = SingletonSupplier.of(() -> all.orderedStream()
                .filter(adapter -> !(adapter instanceof RouteHandlerAdapter))
                .toList());
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof RouteHandler.Routed;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        Supplier<List<Object>> declared = ((RouteHandler.Routed) handler).routeHandler().middleware;
        List<Object> middleware = declared == null ? List.of() : declared.get();
        return new Call(handler, middleware, request, response, Objects.requireNonNull(PathVariables.matchOf(request)))
                .proceed();
    }

    /** Spring Framework 6 declares this and calls it for each GET; 7 does not. */
    @SuppressWarnings("unused")
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }

    private final class Call implements RouteCall {

        private final Object handler;
        private final List<Object> inner;
        private final HttpServletRequest request;
        private final HttpServletResponse response;
        private final Match match;

        Call(
                Object handler,
                List<Object> inner,
                HttpServletRequest request,
                HttpServletResponse response,
                Match match) {
            this.handler = handler;
            this.inner = inner;
            this.request = request;
            this.response = response;
            this.match = match;
        }

        @Override
        public HttpServletRequest request() {
            return request;
        }

        @Override
        public HttpServletResponse response() {
            return response;
        }

        @Override
        public RouteMatch match() {
            return match;
        }

        @Override
        public RouteCall withParam(String name, @Nullable Object value) {
            return new Call(handler, inner, request, response, match.withParam(name, value));
        }

        @Override
        public RouteCall withResponse(HttpServletResponse other) {
            return new Call(handler, inner, request, other, match);
        }

        @Override
        public @Nullable ModelAndView proceed() throws Exception {
            if (!match.equals(PathVariables.matchOf(request))) {
                PathVariables.expose(request, match);
            }
            if (inner.isEmpty()) {
                return invoke();
            }
            Call next = new Call(handler, inner.subList(1, inner.size()), request, response, match);
            if (inner.get(0) instanceof RouteMiddleware middleware) {
                // The dispatch that delivers an asynchronous result has been through the middleware already.
                return WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()
                        ? next.proceed()
                        : middleware.handle(next);
            }
            HandlerInterceptor interceptor = (HandlerInterceptor) inner.get(0);
            if (!interceptor.preHandle(request, response, handler)) {
                return null;
            }
            EnteredInterceptors.of(request).add(interceptor);
            ModelAndView result = next.proceed();
            if (!WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted()) {
                interceptor.postHandle(request, response, handler, result);
            }
            return result;
        }

        private @Nullable ModelAndView invoke() throws Exception {
            HttpServletRequest opened = VouchedRequest.of(request, match);
            if (handler instanceof HandlerFunction<?>) {
                RequestMappingHandlerAdapter converters = adapters.get().stream()
                        .filter(RequestMappingHandlerAdapter.class::isInstance)
                        .map(RequestMappingHandlerAdapter.class::cast)
                        .findFirst()
                        .orElseThrow();
                request.setAttribute(
                        RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                        request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE));
                request.setAttribute(
                        RouterFunctions.REQUEST_ATTRIBUTE,
                        ServerRequest.create(opened, converters.getMessageConverters()));
            }
            ModelAndView result = springAdapter().handle(opened, response, handler);
            if (result != null
                    && !result.hasView()
                    && !result.wasCleared()
                    && match.route().answer() instanceof Target.Action action) {
                result.setViewName(Target.Action.join(action.controller(), '/', action.methodName()));
            }
            return result;
        }

        private HandlerAdapter springAdapter() throws ServletException {
            for (HandlerAdapter adapter : adapters.get()) {
                if (adapter.supports(handler)) {
                    return adapter;
                }
            }
            throw new ServletException("No HandlerAdapter supports " + handler);
        }
    }
}
