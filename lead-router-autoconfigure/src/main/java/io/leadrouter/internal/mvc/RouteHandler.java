package io.leadrouter.internal.mvc;

import io.leadrouter.internal.table.TableRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/**
 * A route in Spring MVC's terms.
 *
 * @param pattern what metrics show as the {@code uri}
 * @param target gives the {@code HandlerMethod} or {@code HandlerFunction} for a request, or null if there is none
 * @param middleware {@link RouteMiddleware} and interceptors, outermost first
 */
record RouteHandler(
        TableRoute route,
        String pattern,
        Function<RouteHandler, @Nullable Routed> target,
        Supplier<List<Object>> middleware,
        ConsumesRequestCondition consumesCondition,
        ProducesRequestCondition producesCondition,
        @Nullable CorsConfiguration cors) {

    /** A handler that came from a route. To interceptors and advice it is still a method or a function. */
    interface Routed {
        RouteHandler routeHandler();
    }

    static final class RoutedMethod extends HandlerMethod implements Routed {

        private final RouteHandler routeHandler;

        RoutedMethod(HandlerMethod method, RouteHandler routeHandler) {
            super(method);
            this.routeHandler = routeHandler;
        }

        @Override
        public RouteHandler routeHandler() {
            return routeHandler;
        }
    }

    record RoutedFunction(HandlerFunction<?> function, RouteHandler routeHandler)
            implements HandlerFunction<ServerResponse>, Routed {

        @Override
        public ServerResponse handle(ServerRequest request) throws Exception {
            return function.handle(request);
        }

        @Override
        public String toString() {
            return routeHandler.route().toString();
        }
    }

    boolean consumes(HttpServletRequest request) {
        return consumesCondition.getMatchingCondition(request) != null;
    }

    boolean produces(HttpServletRequest request) {
        return producesCondition.getMatchingCondition(request) != null;
    }

    Set<MediaType> consumable() {
        return consumesCondition.getConsumableMediaTypes();
    }

    Set<MediaType> producible() {
        return producesCondition.getProducibleMediaTypes();
    }
}
