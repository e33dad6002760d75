package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.match.PathIndex;
import io.leadrouter.internal.core.match.PathIndexBuilder;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** A read-only view of all that an application serves. Thread-safe. */
public final class Endpoints {

    private final List<Endpoint> all;
    private final BiPredicate<Endpoint, ExampleRequest> meetsProviso;
    final SpringRanking ranking = new SpringRanking();
    private final Supplier<PathIndex> index = SingletonSupplier.of(this::buildIndex);

    /** A set that is only described, such as one from a file. No proviso counts as met. */
    public Endpoints(List<Endpoint> endpoints) {
        this(endpoints, (endpoint, request) -> false);
    }

    /**
     * Takes routes in their order, and the others in any.
     *
     * @param meetsProviso asks the running application, as for a file that may not exist
     */
    public Endpoints(List<Endpoint> endpoints, BiPredicate<Endpoint, ExampleRequest> meetsProviso) {
        this.all = endpoints.stream()
                .sorted(Comparator.comparing(Endpoint::kind)
                        .thenComparing((first, second) ->
                                first.kind() == Endpoint.Kind.ROUTE ? 0 : ranking.compare(first, second)))
                .toList();
        this.meetsProviso = meetsProviso;
    }

    /** By kind, and within a kind the preferred ones first. */
    public List<Endpoint> all() {
        return all;
    }

    /** Who answers a request that has no parameters and no headers; null if nobody is known to. */
    public @Nullable Endpoint find(String method, RequestAddress address) {
        return find(new ExampleRequest(method, address, Map.of()));
    }

    public @Nullable Endpoint find(ExampleRequest request) {
        List<Endpoint> fitting = at(request.address()).stream()
                .filter(endpoint -> endpoint.proviso().isEmpty() || meetsProviso.test(endpoint, request))
                .toList();
        List<Endpoint> takers = new Precedence(
                        ranking, request.method(), request.address().path(), new ConditionModel(request.inputs()::get))
                .takers(fitting, endpoint -> false);
        return takers.isEmpty() ? null : takers.get(0);
    }

    /** Those whose path, host and scheme fit, whatever else they ask. */
    public List<Endpoint> at(RequestAddress address) {
        List<Endpoint> fitting = new ArrayList<>();
        int rank = -1;
        while ((rank = index.get().next(address.path().outline(), 1, rank, all.size())) < all.size()) {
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
