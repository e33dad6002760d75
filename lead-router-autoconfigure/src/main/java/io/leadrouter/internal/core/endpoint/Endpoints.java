package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.match.PathIndex;
import io.leadrouter.internal.core.match.PathIndexBuilder;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** A read-only view of all that an application serves. Thread-safe. */
public final class Endpoints {

    private final List<Endpoint> all;
    private final ExampleConditions conditions;
    private final BiPredicate<Endpoint, ExampleRequest> meetsDependency;
    private final Function<DecodedPath, @Nullable Endpoint> otherServlet;
    private final Supplier<PathIndex> index = SingletonSupplier.of(this::buildIndex);

    /** A set that is only described, such as one from a file. An endpoint with a {@link Dependency} takes nothing. */
    public Endpoints(List<Endpoint> endpoints, ExampleConditions conditions) {
        this(endpoints, conditions, (endpoint, request) -> false);
    }

    /** A set that has its other servlets among its endpoints, or has none. */
    public Endpoints(
            List<Endpoint> endpoints,
            ExampleConditions conditions,
            BiPredicate<Endpoint, ExampleRequest> meetsDependency) {
        this(endpoints, conditions, meetsDependency, path -> null);
    }

    /**
     * Takes routes in their order, and the others in any.
     *
     * @param meetsDependency asks the running application, as for a file that may not exist
     * @param otherServlet gives the servlet that the container prefers to the dispatcher for a path, if there is one
     */
    public Endpoints(
            List<Endpoint> endpoints,
            ExampleConditions conditions,
            BiPredicate<Endpoint, ExampleRequest> meetsDependency,
            Function<DecodedPath, @Nullable Endpoint> otherServlet) {
        Comparator<Endpoint> ranking = conditions.ranking();
        this.all = endpoints.stream()
                .sorted(Comparator.comparing(Endpoint::kind)
                        .thenComparing((first, second) ->
                                first.kind() == Endpoint.Kind.ROUTE ? 0 : ranking.compare(first, second)))
                .toList();
        this.conditions = conditions;
        this.meetsDependency = meetsDependency;
        this.otherServlet = otherServlet;
    }

    public ExampleConditions conditions() {
        return conditions;
    }

    /** Returns the endpoints by kind, and within a kind the preferred ones first. */
    public List<Endpoint> all() {
        return all;
    }

    /** Who answers a request that has no parameters and no headers; null if nobody is known to. */
    public @Nullable Endpoint find(String method, RequestAddress address) {
        return find(new ExampleRequest(method, address, Map.of()));
    }

    public @Nullable Endpoint find(ExampleRequest request) {
        return select(request, endpoint -> accepts(endpoint, request)).winner();
    }

    /** Selects as {@link #find} does, but the caller judges each endpoint's {@link Dependency}. */
    public Selection select(ExampleRequest request, Predicate<Endpoint> accepts) {
        Endpoint servlet = otherServlet.apply(request.address().path());
        return Selection.among(
                servlet != null ? List.of(servlet) : at(request.address()),
                request.method(),
                request.address().path(),
                conditions.request(request.method(), request.inputs()::get),
                accepts);
    }

    /**
     * Selects for a request of which only the method and the URL are known. The request is given the content type that the
     * first fitting route consumes. If nobody takes it, it is tried with the headers of each mapping that its query suits.
     */
    public Selection selectByUrl(ExampleRequest asked, Predicate<Endpoint> accepts) {
        ExampleRequest url = conditions.withVersionOfUrl(asked);
        List<Endpoint> suited = at(url.address()).stream()
                .filter(endpoint ->
                        HttpMethods.reaches(url.method(), endpoint.route().methods())
                                && RequestInput.meetParams(url.inputs()::get, endpoint.conditions()))
                .sorted(Comparator.comparing(endpoint -> endpoint.kind() != Endpoint.Kind.ROUTE))
                .toList();
        String body = suited.stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE
                        && RequestInput.meetExpressions(url.inputs()::get, endpoint.conditions()))
                .findFirst()
                .map(route -> RequestInput.demandedBy(route.conditions()).get(RequestInput.CONTENT_TYPE))
                .orElse(null);
        Selection plain = select(body == null ? url : url.with(RequestInput.CONTENT_TYPE, body), accepts);
        return plain.winner() != null
                ? plain
                : suited.stream()
                        .filter(endpoint -> endpoint.conditions().negotiates() || endpoint.hasCustomCondition())
                        .map(meant -> select(
                                url.meantFor(meant.conditions()),
                                endpoint -> endpoint.hasCustomCondition()
                                        ? endpoint.equals(meant)
                                        : accepts.test(endpoint)))
                        .filter(selection -> selection.winner() != null)
                        .findFirst()
                        .orElse(plain);
    }

    /** Whether an endpoint's {@link Dependency}, if it has one, lets a request through. */
    public boolean accepts(Endpoint endpoint, ExampleRequest request) {
        return endpoint.dependsOn().isEmpty() || meetsDependency.test(endpoint, request);
    }

    /** As {@link #accepts}, but a custom condition, which only a real request can try, counts as met. */
    public boolean mayAccept(Endpoint endpoint, ExampleRequest request) {
        return endpoint.hasCustomCondition() || accepts(endpoint, request);
    }

    /** Returns the endpoints whose path, host and scheme fit, whatever their other conditions. */
    public List<Endpoint> at(RequestAddress address) {
        List<Endpoint> fitting = new ArrayList<>();
        int rank = -1;
        while ((rank = index.get().next(address.path().masked(), 1, rank, all.size())) < all.size()) {
            Endpoint endpoint = all.get(rank);
            RouteTemplate host = endpoint.conditions().host();
            if (endpoint.path().read(address.path()) != null
                    && RouteMatcher.acceptsScheme(endpoint.route(), address)
                    && (host == null
                            || (address.host() != null && host.read(DecodedPath.plain(address.host())) != null))) {
                fitting.add(endpoint);
            }
        }
        return fitting;
    }

    /** Returns the endpoints that may share a path with one of some templates. */
    public List<Endpoint> near(Collection<RouteTemplate> paths) {
        PathIndexBuilder builder = new PathIndexBuilder();
        paths.forEach(path -> PathShape.of(path).forEach(shape -> builder.add(shape, 0, 1)));
        PathIndex wanted = builder.build();
        return all.stream()
                .filter(endpoint ->
                        PathShape.of(endpoint.path()).stream().anyMatch(shape -> wanted.overlaps(shape, 1, 1)))
                .toList();
    }

    private PathIndex buildIndex() {
        PathIndexBuilder builder = new PathIndexBuilder();
        for (int rank = 0; rank < all.size(); rank++) {
            for (PathShape shape : PathShape.of(all.get(rank).path())) {
                builder.add(shape, rank, 1);
            }
        }
        return builder.build();
    }
}
