package io.leadrouter.internal.match;

import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the candidates for an address in declared order: one tree for each ending of a host, and one for the rest. */
final class RouteIndex {

    final LiteralCharacters inLiterals = new LiteralCharacters();

    private final Candidate[] byRank;
    private final PathIndex anyHost;
    private final Map<String, PathIndex> byHostEnding = new HashMap<>();
    private final IdentityHashMap<TableRoute, Integer> firstRanks = new IdentityHashMap<>();

    RouteIndex(RouteTable table) {
        List<Candidate> candidates = new ArrayList<>();
        Map<String, PathIndexBuilder> trees = new HashMap<>(Map.of("", new PathIndexBuilder()));
        Map<List<String>, String[]> sharedNames = new HashMap<>();
        for (TableRoute route : table.routes()) {
            PathIndexBuilder tree =
                    trees.computeIfAbsent(hostEnding(route.conditions().host()), absent -> new PathIndexBuilder());
            String[] names = sharedNames.computeIfAbsent(route.paramNames(), list -> list.toArray(String[]::new));
            List<Shape> shapes = Shape.of(route.path());
            boolean exact = shapes.stream().allMatch(Shape::exact);
            int firstRank = candidates.size();
            int lastRank = firstRank + (exact ? shapes.size() - 1 : 0);
            firstRanks.put(route, firstRank);
            for (Shape shape : shapes) {
                if (candidates.size() <= lastRank) {
                    candidates.add(new Candidate(route, names, candidates.size(), lastRank, exact ? shape : null));
                }
                shape.literals().forEach(inLiterals::add);
                tree.add(shape, candidates.size() - 1, HttpMethods.bits(route.methods()));
            }
        }
        trees.forEach((ending, tree) -> byHostEnding.put(ending, tree.build()));
        this.anyHost = Objects.requireNonNull(byHostEnding.remove(""));
        this.byRank = candidates.toArray(Candidate[]::new);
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
        int best = anyHost.next(path, methods, after, before);
        String ending = byHostEnding.isEmpty() ? null : address.host();
        while (ending != null) {
            PathIndex tree = byHostEnding.get(ending);
            best = tree == null ? best : tree.next(path, methods, after, best);
            int dot = ending.indexOf('.');
            ending = dot < 0 ? null : ending.substring(dot + 1);
        }
        return best < before ? byRank[best] : null;
    }

    /** The first candidate for a path that comes without a host. */
    @Nullable
    Candidate first(String path, int methods) {
        int rank = anyHost.next(path, methods, -1, byRank.length);
        return rank < byRank.length ? byRank[rank] : null;
    }

    boolean overlaps(Shape shape, int methods, int before) {
        return anyHost.overlaps(shape, methods, before)
                || byHostEnding.values().stream().anyMatch(tree -> tree.overlaps(shape, methods, before));
    }

    /** The rank before which all earlier routes lie; 0 for a route of another table. */
    int rankOf(TableRoute route) {
        return firstRanks.getOrDefault(route, 0);
    }
}
