package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.inspect.analysis.AddressPartition;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Finds the annotated methods that take a route's requests. Not thread-safe. */
final class AnnotatedOverlaps {

    /** The annotated methods that, between them, get every request of a route that has one of these HTTP methods. */
    public record Cover(List<String> methods, Set<Endpoint> annotated) {}

    private static final int MAX_STATES = 30_000;

    private final List<Endpoint> annotated = new ArrayList<>();
    private final List<PathSegments> pathSegments = new ArrayList<>();

    private final SampleAddresses samples = new SampleAddresses();
    private final Supplier<TemplateAutomata> automata = SingletonSupplier.of(TemplateAutomata::new);

    public AnnotatedOverlaps(Endpoints endpoints) {
        for (Endpoint endpoint : endpoints.all()) {
            ActionMethod action = endpoint.route().actionMethod();
            if (endpoint.kind() == Endpoint.Kind.ANNOTATED && action != null) {
                annotated.add(endpoint);
                pathSegments.add(new PathSegments(endpoint.path()));
            }
        }
    }

    /** Null unless it is proved for one of the route's methods. For a route that takes any, it must hold for all. */
    public @Nullable Cover coverOf(Endpoint route) {
        PathSegments segments = new PathSegments(route.path());
        List<Endpoint> near = new ArrayList<>();
        for (int i = 0; i < annotated.size(); i++) {
            if (pathSegments.get(i).mayOverlap(segments) && takesAllThatFits(annotated.get(i), route)) {
                near.add(annotated.get(i));
            }
        }
        if (near.isEmpty()) {
            return null;
        }
        Set<String> declared = route.route().methods();
        Cover cover = new Cover(new ArrayList<>(), new LinkedHashSet<>());
        for (String method : declared.isEmpty() ? List.of("GET") : declared) {
            Set<Endpoint> covering = coveringAllPaths(
                    route,
                    near.stream()
                            .filter(other -> declared.isEmpty()
                                    ? other.route().methods().isEmpty()
                                    : HttpMethods.reaches(method, other.route().methods()))
                            .toList());
            if (!covering.isEmpty()) {
                cover.annotated().addAll(covering);
                cover.methods().addAll(declared.isEmpty() ? List.of() : List.of(method));
            }
        }
        return cover.annotated().isEmpty() ? null : cover;
    }

    private static boolean takesAllThatFits(Endpoint annotated, Endpoint route) {
        return !annotated.hasCustomCondition() && !annotated.conditions().mayPassOnTo(route.conditions());
    }

    /** Empty if some path of the route is left to it. */
    private Set<Endpoint> coveringAllPaths(Endpoint route, List<Endpoint> others) {
        if (others.isEmpty()) {
            return Set.of();
        }
        String key = route.path().key();
        for (Endpoint other : others) {
            if (other.path().key().equals(key)) {
                return Set.of(other);
            }
        }
        DecodedPath sample = samples.of(route.path(), RouteConditions.NONE).path();
        if (others.stream().allMatch(other -> other.path().read(sample) == null)) {
            return Set.of();
        }
        List<Endpoint> involved = Stream.concat(
                        Stream.of(route), others.stream().filter(other -> TemplateAutomata.isExact(other.path())))
                .toList();
        // For each class of the route's paths: the first method, or 0 for the route itself.
        Set<Integer> covering = new TreeSet<>();
        boolean complete = new AddressPartition(automata.get(), involved)
                .visit(BitSet.valueOf(new long[] {1}), MAX_STATES, (address, positions) -> {
                    covering.add(positions.size() > 1 ? positions.get(1) : 0);
                    return !covering.contains(0);
                });
        return !complete || covering.contains(0)
                ? Set.of()
                : covering.stream().map(involved::get).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
