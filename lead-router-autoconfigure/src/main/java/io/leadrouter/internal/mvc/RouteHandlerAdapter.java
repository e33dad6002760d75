package io.leadrouter.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/** Runs a route's middleware around Spring's own adapter for the method or function. */
public final class RouteHandlerAdapter implements HandlerAdapter, Ordered {

    private final SpringAdapters adapters;

    public RouteHandlerAdapter(ObjectProvider<HandlerAdapter> all) {
        this.adapters = new SpringAdapters(SingletonSupplier.of(() -> all.orderedStream()
                .filter(adapter -> !(adapter instanceof RouteHandlerAdapter))
                .toList()));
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
        return new MiddlewareChain(
                        adapters,
                        handler,
                        middleware,
                        request,
                        response,
                        Objects.requireNonNull(PathVariables.matchOf(request)))
                .proceed();
    }

    /** Spring Framework 6 declares this and calls it for each GET; 7 does not. */
    @SuppressWarnings("unused")
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
