package io.leadrouter.internal.match;

import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.Address;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the candidates for an address in declared order: one tree for each ending of a host, and one for the rest. */
final class RouteIndex {

    private final PathIndex<Candidate> anyHost = new PathIndex<>();
    private final Map<String, PathIndex<Candidate>> byHostEnding = new HashMap<>();
    private final IdentityHashMap<TableRoute, Candidate> firstCandidates = new IdentityHashMap<>();

    RouteIndex(RouteTable table) {
        int rank = 0;
        for (TableRoute route : table.routes()) {
            String ending = hostEnding(route.conditions().host());
            PathIndex<Candidate> tree =
                    ending.isEmpty() ? anyHost : byHostEnding.computeIfAbsent(ending, absent -> new PathIndex<>());
            List<Shape> shapes = Shape.of(route.path());
            boolean exact = shapes.stream().allMatch(Shape::exact);
            int lastRank = rank + (exact ? shapes.size() - 1 : 0);
            Candidate candidate = null;
            for (Shape shape : shapes) {
                if (exact || candidate == null) {
                    candidate = new Candidate(route, rank++, lastRank, exact ? shape : null);
                    firstCandidates.putIfAbsent(route, candidate);
                }
                tree.add(shape, candidate);
            }
        }
    }

    /** The whole labels that every host of the template ends in. */
    private static String hostEnding(@Nullable Template host) {
        List<Part> parts = host == null ? List.of() : host.parts();
        if (parts.isEmpty() || !(parts.get(parts.size() - 1) instanceof Part.Literal last)) {
            return "";
        }
        int dot = last.text().indexOf('.');
        return parts.size() == 1 ? last.text() : dot < 0 ? "" : last.text().substring(dot + 1);
    }

    @Nullable
    Candidate next(Address address, int methods, int after, int before) {
        String path = address.path().outline();
        Candidate best = anyHost.next(path, methods, after, before);
        String ending = byHostEnding.isEmpty() ? null : address.host();
        while (ending != null) {
            PathIndex<Candidate> tree = byHostEnding.get(ending);
            Candidate found = tree == null ? null : tree.next(path, methods, after, best == null ? before : best.rank);
            best = found != null ? found : best;
            int dot = ending.indexOf('.');
            ending = dot < 0 ? null : ending.substring(dot + 1);
        }
        return best;
    }

    /** The first candidate without a host whose shape fits the text. */
    @Nullable
    Candidate first(String path, int methods) {
        return anyHost.next(path, methods, -1, Integer.MAX_VALUE);
    }

    boolean overlaps(Shape shape, int methods, int before) {
        return anyHost.overlaps(shape, methods, before)
                || byHostEnding.values().stream().anyMatch(tree -> tree.overlaps(shape, methods, before));
    }

    /** The rank before which all earlier routes lie; 0 for a route of another table. */
    int rankOf(TableRoute route) {
        Candidate first = firstCandidates.get(route);
        return first == null ? 0 : first.rank;
    }
}
