package io.leadrouter.internal.inspect.table;

import io.leadrouter.Route;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.inspect.access.SecurityUrls;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.router.DefaultRouter;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/** Lists what an application serves, with its own endpoints first. */
public final class ServedRoutes {
    private ServedRoutes() {}

    /** The routes in the order in which they are tried, then the annotated methods, then the {@link #others}. */
    public static List<Route> all(DefaultRouter router, ApplicationContext context) {
        return Stream.of(
                        router.routes(),
                        router.annotatedRoutes().stream()
                                .sorted(Comparator.comparing(ServedRoutes::isOfLibrary))
                                .toList(),
                        others(router, context))
                .flatMap(List::stream)
                .toList();
    }

    /** View controllers and other handlers, functional routes, Actuator, static files, other servlets and Spring Security's own URLs. */
    public static List<Route> others(DefaultRouter router, ApplicationContext context) {
        List<Endpoint> mapped = router.snapshot().endpoints().all();
        Stream<Endpoint> others = Stream.of(
                        Endpoint.Kind.URL_HANDLER,
                        Endpoint.Kind.OPAQUE,
                        Endpoint.Kind.LIBRARY,
                        Endpoint.Kind.STATIC_FILES)
                .flatMap(kind -> mapped.stream()
                        .filter(endpoint -> endpoint.kind() == kind)
                        .sorted(Comparator.comparing(Endpoint::pattern)));
        List<Endpoint> ofSecurity =
                Libraries.hasWebSecurity(context.getClassLoader()) ? SecurityUrls.endpoints(context) : List.of();
        return Stream.of(others, new ServletMappings(context).endpoints().stream(), ofSecurity.stream())
                .flatMap(Function.identity())
                .<Route>map(EndpointRoute::new)
                .toList();
    }

    private static boolean isOfLibrary(Route route) {
        ActionMethod action =
                route instanceof EndpointRoute other ? other.endpoint().actionMethod() : null;
        return action != null && Libraries.contain(action.controllerType());
    }
}
