package io.leadrouter.internal.config.expand;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.RouteStrategy;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What routes can name in an application. Each lookup throws a {@link ProblemException} if there is no such bean. */
public interface BeanLookup {

    /** Returns null without a Spring context. Targets are then taken as they are written. */
    @Nullable
    ControllerLookup controllers();

    RouteResolver resolver(String name);

    /** The resolver with its answers kept in a cache, under keys that hold {@code id}. */
    RouteResolver cached(RouteResolver resolver, String id, String cacheName);

    RouteStrategy strategy(String name);

    /** Whether the bean is a {@link RouteMiddleware}, and so may add parameters, rather than an interceptor. */
    boolean isRouteMiddleware(String name);

    Map<String, ParamCodec> codecs();

    /** The name of the route parameter that sets the locale. */
    default String localeParameter() {
        return "locale";
    }

    /** What the mapping annotations of an action say, even if a route has taken them over. */
    default List<Endpoint> annotatedMappings(ActionMethod action) {
        return List.of();
    }
}
