package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.RouteMiddleware;
import io.leadrouter.internal.conditions.RouteRequestConditions;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.util.UrlPathHelper;

/** A route in Spring MVC's terms. It holds all that a request needs, since in a large table each object is a cache miss. */
public final class RouteHandler {

    private static final String[] NONE = {};

    final TableRoute route;

    private final String pattern;

    /** The pattern that metrics show as the {@code uri}. */
    public final String shownPattern;

    /**
     * The expansions of the optional parts that end in a literal file extension, as {@code /feed.xml} of
     * {@code /feed[.xml]}.
     */
    private final String[] withExtension;

    /**
     * Bit 0 says whether the route is uncontested. The higher bits hold the version of the other mappings for which
     * that was worked out.
     */
    volatile long uncontestedAsOf = -1;

    /** The route's conditions, or null if it has none. */
    public final @Nullable RouteRequestConditions conditions;

    /** Gives {@link RouteMiddleware} and interceptors, outermost first; null if the route has none. */
    public final @Nullable Supplier<List<Object>> middleware;

    public final @Nullable CorsConfiguration cors;

    private final Function<RouteHandler, @Nullable Routed> targets;
    private final boolean singleton;
    private volatile @Nullable Routed kept;

    /** @param singleton whether one of the {@code targets} serves all requests */
    RouteHandler(
            TableRoute route,
            String pattern,
            List<String> withExtension,
            @Nullable RouteRequestConditions conditions,
            @Nullable Supplier<List<Object>> middleware,
            @Nullable CorsConfiguration cors,
            Function<RouteHandler, @Nullable Routed> targets,
            boolean singleton) {
        this.route = route;
        this.pattern = pattern;
        this.shownPattern = route.placeholders().maskTemplate(pattern);
        this.withExtension = withExtension.isEmpty() ? NONE : withExtension.toArray(String[]::new);

        this.conditions = conditions;
        this.middleware = middleware;
        this.cors = cors;
        this.targets = targets;
        this.singleton = singleton;
    }

    /**
     * Returns the pattern to expose for a path. It must end in the path's extension, or Spring sends the body as the
     * download "f.txt".
     */
    String patternFor(String rawPath) {
        for (String spelling : withExtension) {
            if (UrlPathHelper.defaultInstance
                    .removeSemicolonContent(rawPath)
                    .endsWith(spelling.substring(spelling.lastIndexOf('.')))) {
                return spelling;
            }
        }
        return pattern;
    }

    /** Returns the {@code HandlerMethod} or {@code HandlerFunction} for a request, or null if the route has none. */
    @Nullable
    public Routed target() {
        Routed target = kept;
        if (target == null) {
            target = targets.apply(this);
            kept = singleton ? target : null;
        }
        return target;
    }

    /** A handler that came from a route. To interceptors and advice it is still a method or a function. */
    public interface Routed {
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
            return routeHandler.route.toString();
        }
    }
}
