package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.http.MediaType;

/** Orders routes so that the first match is Spring's best match, and keeps those of a controller together where that allows. */
final class RouteOrder {

    /** The routes, ordered so that the first match is Spring's choice. */
    private final List<ImportedRoute> ranked;

    /** For each position, the earlier ones that may have the same requests, and so must stay before it. */
    private final List<BitSet> predecessors = new ArrayList<>();

    private final BitSet unwritten = new BitSet();

    private RouteOrder(List<ImportedRoute> routes) {
        Comparator<Endpoint> spring = new SpringConditions().ranking();
        this.ranked = new ArrayList<>(routes);
        ranked.sort(Comparator.comparing(
                ImportedRoute::endpoint, spring.thenComparing(Endpoint::conditions, RouteOrder::compareTied)));
        List<Overlap> overlaps =
                ranked.stream().map(route -> Overlap.of(route.endpoint())).toList();
        for (int later = 0; later < ranked.size(); later++) {
            BitSet before = new BitSet();
            for (int earlier = 0; earlier < later; earlier++) {
                if (overlaps.get(earlier).with(overlaps.get(later))) {
                    before.set(earlier);
                    letAcceptChoose(earlier, ranked.get(later), spring);
                }
            }
            predecessors.add(before);
        }
        unwritten.set(0, ranked.size());
    }

    /** Returns the routes in order, as groups that each belong to one controller. */
    static List<List<ImportedRoute>> groups(List<ImportedRoute> routes) {
        return new RouteOrder(routes).groups();
    }

    /** Orders equally specific patterns as Spring does for a request that accepts anything and names no version. */
    private static int compareTied(RouteConditions first, RouteConditions second) {
        return Comparator.comparing(
                        (RouteConditions conditions) -> conditions.consumes().isEmpty())
                .thenComparing(conditions ->
                        conditions.consumes().stream().anyMatch(type -> type.contains("*") || type.startsWith("!")))
                .thenComparing(conditions -> conditions.produces().isEmpty()
                        ? ""
                        : conditions.produces().get(0))
                .thenComparing(conditions -> conditions.version() == null)
                .thenComparing(conditions -> conditions.methods().isEmpty())
                .compare(first, second);
    }

    /**
     * Makes the earlier of two tied routes produce any media type. Without {@code produces}, it would hide the later
     * one.
     */
    private void letAcceptChoose(int earlier, ImportedRoute second, Comparator<Endpoint> spring) {
        ImportedRoute first = ranked.get(earlier);
        if (first.produces().isEmpty()
                && !second.produces().isEmpty()
                && spring.compare(first.endpoint(), second.endpoint()) == 0
                && first.endpoint()
                        .conditions()
                        .consumes()
                        .equals(second.endpoint().conditions().consumes())) {
            ranked.set(earlier, first.producing(List.of(MediaType.ALL_VALUE)));
        }
    }

    private List<List<ImportedRoute>> groups() {
        Map<String, BitSet> open = new TreeMap<>();
        for (int i = 0; i < ranked.size(); i++) {
            open.computeIfAbsent(ranked.get(i).controller(), absent -> new BitSet())
                    .set(i);
        }
        List<List<ImportedRoute>> groups = new ArrayList<>();
        while (!open.isEmpty()) {
            // A controller that can be written whole comes first; else the one that all others wait for.
            BitSet next = open.values().stream()
                    .filter(this::waitsOnlyForItself)
                    .findFirst()
                    .orElseGet(() -> Collections.min(
                            open.values(), Comparator.comparingInt(positions -> positions.nextSetBit(0))));
            groups.add(take(next));
            open.values().removeIf(BitSet::isEmpty);
        }
        return groups;
    }

    private boolean waitsOnlyForItself(BitSet positions) {
        BitSet others = (BitSet) unwritten.clone();
        others.andNot(positions);
        return positions.stream()
                .noneMatch(position -> predecessors.get(position).intersects(others));
    }

    private List<ImportedRoute> take(BitSet positions) {
        Comparator<Integer> readingOrder = Comparator.comparing(
                        (Integer position) -> ranked.get(position).template())
                .thenComparing(
                        position -> ranked.get(position).endpoint().route().methods().stream()
                                .findFirst()
                                .orElse("OPTIONS"),
                        HttpMethods.ORDER)
                .thenComparing(Comparator.naturalOrder());
        TreeSet<Integer> left = new TreeSet<>(readingOrder);
        positions.stream().forEach(left::add);
        Supplier<Optional<Integer>> firstReady = () -> left.stream()
                .filter(position -> !predecessors.get(position).intersects(unwritten))
                .findFirst();
        List<ImportedRoute> group = new ArrayList<>();
        for (Optional<Integer> ready = firstReady.get(); ready.isPresent(); ready = firstReady.get()) {
            left.remove(ready.get());
            positions.clear(ready.get());
            unwritten.clear(ready.get());
            group.add(ranked.get(ready.get()));
        }
        return group;
    }
}
