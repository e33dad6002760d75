package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.AddressPartition;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringRanking;
import io.leadrouter.internal.core.endpoint.TemplateAutomata;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.http.MediaType;

/** Orders routes so that the first match is Spring's best match, and keeps those of a controller together where that allows. */
final class RouteOrder {

    private static final int MAX_STATES = 2_000_000;

    /** In an order in which first match gives Spring's choice. All edges lead forward in it. */
    private final List<ImportedRoute> ranked;

    private final List<Set<Integer>> successors = new ArrayList<>();
    private final int[] waitingFor;

    private RouteOrder(List<ImportedRoute> routes) {
        SpringRanking spring = new SpringRanking();
        this.ranked = new ArrayList<>(routes);
        ranked.sort(Comparator.comparing(
                ImportedRoute::endpoint, spring.thenComparing(Endpoint::conditions, RouteOrder::compareTied)));
        this.waitingFor = new int[ranked.size()];
        ranked.forEach(route -> successors.add(new HashSet<>()));
        BitSet all = new BitSet();
        all.set(0, ranked.size());
        boolean complete = new AddressPartition(
                        new TemplateAutomata(),
                        ranked.stream().map(ImportedRoute::endpoint).toList())
                .visit(all, MAX_STATES, (address, rivals) -> {
                    for (int i = 0; i < rivals.size(); i++) {
                        for (int later : rivals.subList(i + 1, rivals.size())) {
                            orderIfRivals(rivals.get(i), later, spring);
                        }
                    }
                    return true;
                });
        for (int i = 1; !complete && i < ranked.size(); i++) {
            order(i - 1, i);
        }
    }

    /** Runs of routes of one controller. */
    static List<List<ImportedRoute>> groups(List<ImportedRoute> routes) {
        return new RouteOrder(routes).groups();
    }

    /** Among equally specific patterns, as Spring chooses for a request that accepts anything and names no version. */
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

    private void orderIfRivals(int earlier, int later, SpringRanking spring) {
        ImportedRoute first = ranked.get(earlier);
        ImportedRoute second = ranked.get(later);
        Set<String> methods = first.endpoint().route().methods();
        Set<String> others = second.endpoint().route().methods();
        if (methods.isEmpty() || others.isEmpty() || !Collections.disjoint(methods, others)) {
            order(earlier, later);
            // Without a word on what it produces, the first would hide the second.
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
    }

    private void order(int earlier, int later) {
        waitingFor[later] += successors.get(earlier).add(later) ? 1 : 0;
    }

    private List<List<ImportedRoute>> groups() {
        Comparator<Integer> readingOrder = Comparator.comparing(
                        (Integer position) -> ranked.get(position).template())
                .thenComparing(
                        position -> ranked.get(position).endpoint().route().methods().stream()
                                .findFirst()
                                .orElse("OPTIONS"),
                        HttpMethods.ORDER)
                .thenComparing(Comparator.naturalOrder());
        Map<String, TreeSet<Integer>> open = new TreeMap<>();
        for (int i = 0; i < ranked.size(); i++) {
            open.computeIfAbsent(ranked.get(i).controller(), absent -> new TreeSet<>(readingOrder))
                    .add(i);
        }
        List<List<ImportedRoute>> groups = new ArrayList<>();
        while (!open.isEmpty()) {
            // A controller that can be written whole comes first; else the one that all others wait for.
            TreeSet<Integer> next = open.values().stream()
                    .filter(this::waitsOnlyForItself)
                    .findFirst()
                    .orElseGet(() -> Collections.min(
                            open.values(), Comparator.comparing(positions -> Collections.min(positions))));
            groups.add(take(next));
            open.values().removeIf(Set::isEmpty);
        }
        return groups;
    }

    private boolean waitsOnlyForItself(Set<Integer> positions) {
        return positions.stream()
                        .mapToLong(position -> waitingFor[position]
                                - successors.get(position).stream()
                                        .filter(positions::contains)
                                        .count())
                        .sum()
                == 0;
    }

    private List<ImportedRoute> take(Set<Integer> positions) {
        List<ImportedRoute> group = new ArrayList<>();
        Supplier<Optional<Integer>> firstReady = () ->
                positions.stream().filter(position -> waitingFor[position] == 0).findFirst();
        for (Optional<Integer> ready = firstReady.get(); ready.isPresent(); ready = firstReady.get()) {
            positions.remove(ready.get());
            successors.get(ready.get()).forEach(later -> waitingFor[later]--);
            group.add(ranked.get(ready.get()));
        }
        return group;
    }
}
