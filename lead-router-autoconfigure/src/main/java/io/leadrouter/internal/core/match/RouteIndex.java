package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the candidates for an address in declared order. Where many have the same shape and methods, the tree holds
 * only the first, and the others wait in a {@link CandidateSet} behind it. So a table pays for candidate sets only where it has them.
 */
final class RouteIndex {

    /** The least number of candidates that get a {@link CandidateSet}. Fewer are tried faster one by one. */
    private static final int MIN_CANDIDATES = 4;

    final LiteralCharacters inLiterals = new LiteralCharacters();
    private final RouteCandidate[] byRank;
    private final PathIndex tree;
    private final IdentityHashMap<TableRoute, Integer> firstRanks;

    /**
     * The candidate sets, by the route that represents them in the tree. A rank would not do as the key, since a search
     * may skip a route's later ranks.
     */
    private final IdentityHashMap<TableRoute, List<CandidateSet>> candidateSets = new IdentityHashMap<>();

    /** The candidates that the tree cannot tell apart, since they have the same literals, open end and methods. */
    private static final class Bucket {

        final PathShape shape;
        final int methods;

        /** The candidates in rising rank. */
        final List<RouteCandidate> candidates = new ArrayList<>(1);

        Bucket(PathShape shape, int methods) {
            this.shape = shape;
            this.methods = methods;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bucket bucket
                    && methods == bucket.methods
                    && shape.open() == bucket.shape.open()
                    && shape.literals().equals(bucket.shape.literals());
        }

        @Override
        public int hashCode() {
            return 31 * shape.literals().hashCode() + methods;
        }
    }

    /** A candidate in one of its buckets. */
    private record Item(RouteCandidate candidate, Bucket bucket) {}

    RouteIndex(RouteTable table) {
        this.firstRanks = new IdentityHashMap<>(table.routes().size());
        List<RouteCandidate> candidates = new ArrayList<>();
        List<Item> items = new ArrayList<>();
        Map<Bucket, Bucket> buckets = new HashMap<>(2 * table.routes().size());
        Map<List<String>, String[]> sharedNames = new HashMap<>();
        for (TableRoute route : table.routes()) {
            String[] names = sharedNames.computeIfAbsent(route.paramNames(), list -> list.toArray(String[]::new));
            firstRanks.put(route, candidates.size());
            addCandidates(route, names, candidates, buckets, items);
        }
        this.byRank = candidates.toArray(RouteCandidate[]::new);
        this.tree = buildTree(items);
    }

    /** One candidate for each shape if all are exact, and else one that reads the template for all of them. */
    private static void addCandidates(
            TableRoute route,
            String[] names,
            List<RouteCandidate> candidates,
            Map<Bucket, Bucket> buckets,
            List<Item> items) {
        List<PathShape> shapes = PathShape.of(route.path());
        int methods = HttpMethods.bits(route.methods());
        int first = candidates.size();
        boolean exact = true;
        for (PathShape shape : shapes) {
            exact &= shape.exact();
        }
        if (!exact) {
            candidates.add(new RouteCandidate(route, names, first, first, null));
        }
        for (PathShape shape : shapes) {
            if (exact) {
                candidates.add(new RouteCandidate(route, names, candidates.size(), first + shapes.size() - 1, shape));
            }
            RouteCandidate candidate = candidates.get(candidates.size() - 1);
            Bucket bucket = buckets.computeIfAbsent(new Bucket(shape, methods), Function.identity());
            if (bucket.candidates.isEmpty()
                    || bucket.candidates.get(bucket.candidates.size() - 1).rank < candidate.rank) {
                bucket.candidates.add(candidate);
                items.add(new Item(candidate, bucket));
            }
        }
    }

    private PathIndex buildTree(List<Item> items) {
        // Keys are cached, since routes with optional parts occur together in several candidate sets.
        Map<List<TableRoute>, List<Set<Long>>> keys = new HashMap<>();
        PathIndexBuilder builder = new PathIndexBuilder();
        for (Item item : items) {
            Bucket bucket = item.bucket();
            List<RouteCandidate> alike = bucket.candidates;
            boolean crowded = alike.size() >= MIN_CANDIDATES;
            // Only the first candidate of a crowded bucket goes into the tree.
            if (crowded && item.candidate().rank > alike.get(0).rank) {
                continue;
            }
            for (int i = 0; i < bucket.shape.literals().size(); i++) {
                inLiterals.add(bucket.shape.literals().get(i));
            }
            builder.add(bucket.shape, item.candidate().rank, bucket.methods);
            if (crowded) {
                List<RouteCandidate> members = alike.subList(1, alike.size());
                List<TableRoute> routes =
                        members.stream().map(member -> member.route).toList();
                candidateSets
                        .computeIfAbsent(item.candidate().route, absent -> new ArrayList<>(1))
                        .add(new CandidateSet(members, keys.computeIfAbsent(routes, LiteralKeys::rarest)));
            }
        }
        return builder.build();
    }

    /** The first candidate for a path; null if no route below the rank {@code before} can have it. */
    @Nullable
    RouteCandidate first(String path, int methods, int before) {
        int rank = tree.next(path, methods, -1, before);
        return rank < before ? byRank[rank] : null;
    }

    Search search(RequestAddress address, int methods, int before) {
        return new Search(address, methods, before);
    }

    boolean overlaps(PathShape shape, int methods, int before) {
        return tree.overlaps(shape, methods, before);
    }

    /** The rank before which all earlier routes lie; 0 for a route of another table. */
    int rankOf(TableRoute route) {
        return firstRanks.getOrDefault(route, 0);
    }

    /** The candidates for one address. */
    final class Search {

        private final RequestAddress address;
        private final int methods;
        private final int before;

        /** Lists of rising ranks, from the candidate sets behind the candidates so far. */
        private List<int[]> fromCandidateSets = List.of();

        /** The last rank of the last route whose candidate sets have been asked. */
        private int opened = -1;

        private Search(RequestAddress address, int methods, int before) {
            this.address = address;
            this.methods = methods;
            this.before = before;
        }

        @Nullable
        RouteCandidate first() {
            return RouteIndex.this.first(address.path().masked(), methods, before);
        }

        /**
         * Returns the next candidate with a rank above {@code after}, once {@code failed} has not taken the address;
         * null if none is left.
         */
        @Nullable
        RouteCandidate next(RouteCandidate failed, int after) {
            List<CandidateSet> behind =
                    candidateSets.isEmpty() || failed.rank <= opened ? null : candidateSets.get(failed.route);
            if (behind != null) {
                opened = failed.lastRank;
                fromCandidateSets = new ArrayList<>(fromCandidateSets);
                behind.forEach(candidateSet -> candidateSet.collect(address, fromCandidateSets));
            }
            int best = before;
            for (int[] ranks : fromCandidateSets) {
                int found = Arrays.binarySearch(ranks, after + 1);
                int above = found < 0 ? -found - 1 : found;
                best = above < ranks.length ? Math.min(best, ranks[above]) : best;
            }
            best = tree.next(address.path().masked(), methods, after, best);
            return best < before ? byRank[best] : null;
        }
    }
}
