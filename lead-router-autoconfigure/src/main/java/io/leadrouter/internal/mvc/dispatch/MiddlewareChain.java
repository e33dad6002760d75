package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMatch;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.mvc.request.PathVariables;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** The rest of a route's middleware, and at its end the action. */
final class MiddlewareChain implements RouteCall {

    private final ActionInvoker adapters;
    private final Object handler;
    private final List<Object> inner;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final MatchResult match;

    MiddlewareChain(
            ActionInvoker adapters,
            Object handler,
            List<Object> inner,
            HttpServletRequest request,
            HttpServletResponse response,
            MatchResult match) {
        this.adapters = adapters;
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
        return new MiddlewareChain(adapters, handler, inner, request, response, match.withParam(name, value));
    }

    @Override
    public RouteCall withResponse(HttpServletResponse other) {
        return new MiddlewareChain(adapters, handler, inner, request, other, match);
    }

    @Override
    public @Nullable ModelAndView proceed() throws Exception {
        if (!match.equals(PathVariables.matchOf(request))) {
            PathVariables.expose(request, match);
        }
        if (inner.isEmpty()) {
            return adapters.handle(request, response, handler, match);
        }
        MiddlewareChain next =
                new MiddlewareChain(adapters, handler, inner.subList(1, inner.size()), request, response, match);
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
        MiddlewareInterceptors.of(request).add(interceptor);
        ModelAndView result = next.proceed();
        if (!WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted()) {
            interceptor.postHandle(request, response, handler, result);
        }
        return result;
    }
}
