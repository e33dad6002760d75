package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Keeps the view of all that an application serves, for one table and one state of the other mappings. Thread-safe. */
public final class ApplicationEndpoints {

    private record View(RouteMatcher matcher, MappingCatalogue catalogue, Endpoints endpoints) {}

    private final Supplier<OtherHandlerMappings> otherMappings;
    private final ApplicationContext context;
    private final String basePath;
    private @Nullable View last;

    public ApplicationEndpoints(
            ApplicationContext context, Supplier<OtherHandlerMappings> otherMappings, String basePath) {
        this.context = context;
        this.otherMappings = otherMappings;
        this.basePath = basePath;
    }

    /** A thread that finds another at work waits for its result, rather than doing the same work. */
    public synchronized Endpoints with(RouteMatcher matcher) {
        View view = last;
        MappingCatalogue catalogue = otherMappings.get().catalogue();
        if (view == null || !view.matcher().equals(matcher) || !view.catalogue().equals(catalogue)) {
            List<Endpoint> all = new ArrayList<>(HandlerMappingEndpoints.of(catalogue));
            all.removeIf(endpoint -> matcher.table().takesOver(endpoint.route().actionMethod()));
            matcher.table().routes().forEach(route -> all.add(Endpoint.of(route, basePath)));
            ServletMappings servlets = ServletMappings.ofContainer(context);
            view = new View(
                    matcher,
                    catalogue,
                    new Endpoints(
                            all,
                            new SpringConditions(() -> otherMappings.get().mainMapping()),
                            (endpoint, request) -> meetsDependency(endpoint, request, matcher),
                            servlets::takingFromDispatcher));
            last = view;
        }
        return view.endpoints();
    }

    /** A custom condition and a mapping that cannot be looked into need a real request, so they count as not met. */
    private boolean meetsDependency(Endpoint endpoint, ExampleRequest request, RouteMatcher matcher) {
        DecodedPath below = request.address().path().after(basePath);
        return switch (endpoint.kind()) {
            case STATIC_FILES -> otherMappings.get().hasFile(request.address().path());
            case ROUTE ->
                below != null
                        && matcher.accepts(endpoint.route(), request.address().withPath(below));
            default -> endpoint.dependency().kind() == Dependency.Kind.LENIENT_MATCHING;
        };
    }
}
