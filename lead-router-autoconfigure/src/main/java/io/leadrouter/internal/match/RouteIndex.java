package io.leadrouter.internal.match;

import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.url.Address;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the candidates for an address in declared order. Where many have the same shape and methods, the tree holds
 * only the first, and the others wait in a {@link Crowd} behind it. So a table pays for crowds only where it has them.
 */
final class RouteIndex {

    /** Fewer are tried faster one by one. */
    private static final int MIN_CROWD = 4;

    final LiteralCharacters inLiterals = new LiteralCharacters();
    private final Candidate[] byRank;
    private final PathIndex tree;
    private final IdentityHashMap<TableRoute, Integer> firstRanks;

    /** By the route that stands for them in the tree. */
    private final IdentityHashMap<TableRoute, List<Crowd>> crowds = new IdentityHashMap<>();

    /** One shape of a candidate, and all candidates that the tree cannot tell from it. */
    private record Item(Candidate candidate, Shape shape, int methods, List<Candidate> alike) {}

    RouteIndex(RouteTable table) {
        this.firstRanks = new IdentityHashMap<>(table.routes().size());
        List<Candidate> candidates = new ArrayList<>();
        List<Item> items = new ArrayList<>();
        Map<List<String>, String[]> sharedNames = new HashMap<>();
        Map<List<Object>, List<Candidate>> byPlaceInTree = new HashMap<>();
        for (TableRoute route : table.routes()) {
            String[] names = sharedNames.computeIfAbsent(route.paramNames(), list -> list.toArray(String[]::new));
            List<Shape> shapes = Shape.of(route.path());
            boolean exact = true;
            for (Shape shape : shapes) {
                exact &= shape.exact();
            }
            int methods = HttpMethods.bits(route.methods());
            int lastRank = candidates.size() + (exact ? shapes.size() - 1 : 0);
            firstRanks.put(route, candidates.size());
            for (Shape shape : shapes) {
                if (candidates.size() <= lastRank) {
                    candidates.add(new Candidate(route, names, candidates.size(), lastRank, exact ? shape : null));
                }
                Candidate candidate = candidates.get(candidates.size() - 1);
                List<Candidate> alike = byPlaceInTree.computeIfAbsent(
                        List.of(shape.literals(), shape.open(), methods), absent -> new ArrayList<>(1));
                if (alike.isEmpty() || alike.get(alike.size() - 1).rank < candidate.rank) {
                    alike.add(candidate);
                    items.add(new Item(candidate, shape, methods, alike));
                }
            }
        }
        this.byRank = candidates.toArray(Candidate[]::new);
        this.tree = plant(items);
    }

    private PathIndex plant(List<Item> items) {
        PathIndexBuilder builder = new PathIndexBuilder();
        for (Item item : items) {
            List<Candidate> alike = item.alike();
            boolean crowded = alike.size() >= MIN_CROWD;
            if (crowded && alike.get(0).rank < item.candidate().rank) {
                continue;
            }
            item.shape().literals().forEach(inLiterals::add);
            builder.add(item.shape(), item.candidate().rank, item.methods());
            if (crowded) {
                crowds.computeIfAbsent(item.candidate().route, absent -> new ArrayList<>(1))
                        .add(new Crowd(alike.subList(1, alike.size())));
            }
        }
        return builder.build();
    }

    /** The first candidate for a path; null if no route below the rank {@code before} can have it. */
    @Nullable
    Candidate first(String path, int methods, int before) {
        int rank = tree.next(path, methods, -1, before);
        return rank < before ? byRank[rank] : null;
    }

    Search search(Address address, int methods, int before) {
        return new Search(address, methods, before);
    }

    boolean overlaps(Shape shape, int methods, int before) {
        return tree.overlaps(shape, methods, before);
    }

    /** The rank before which all earlier routes lie; 0 for a route of another table. */
    int rankOf(TableRoute route) {
        return firstRanks.getOrDefault(route, 0);
    }

    /** The candidates for one address. */
    final class Search {

        private final Address address;
        private final int methods;
        private final int before;

        /** Lists of rising ranks, from the crowds behind the candidates so far. */
        private List<int[]> fromCrowds = List.of();

        private Search(Address address, int methods, int before) {
            this.address = address;
            this.methods = methods;
            this.before = before;
        }

        @Nullable
        Candidate first() {
            return RouteIndex.this.first(address.path().outline(), methods, before);
        }

        /** The candidate after one that did not take the address, and after the given rank of its route. */
        @Nullable
        Candidate next(Candidate failed, int after) {
            for (Crowd crowd : crowds.isEmpty() ? List.<Crowd>of() : crowds.getOrDefault(failed.route, List.of())) {
                fromCrowds = new ArrayList<>(fromCrowds);
                crowd.collect(address, fromCrowds);
            }
            int best = before;
            for (int[] ranks : fromCrowds) {
                int found = Arrays.binarySearch(ranks, after + 1);
                int above = found < 0 ? -found - 1 : found;
                best = above < ranks.length ? Math.min(best, ranks[above]) : best;
            }
            best = tree.next(address.path().outline(), methods, after, best);
            return best < before ? byRank[best] : null;
        }
    }
}
