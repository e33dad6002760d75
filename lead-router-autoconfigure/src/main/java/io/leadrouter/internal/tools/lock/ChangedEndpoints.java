package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the endpoints that two lists do not share in the same order. Only their requests can have changed hands. */
final class ChangedEndpoints {

    private ChangedEndpoints() {}

    /** Their positions in the two lists, one after the other. */
    static BitSet between(List<Endpoint> before, List<Endpoint> after) {
        return between(before, after, ChangedEndpoints::description);
    }

    /** The same, by a description that is equal for two endpoints only if they answer the same requests alike. */
    public static BitSet between(List<Endpoint> before, List<Endpoint> after, Function<Endpoint, Object> description) {
        Map<Object, Deque<Integer>> positions = new HashMap<>();
        for (int i = 0; i < after.size(); i++) {
            positions
                    .computeIfAbsent(description.apply(after.get(i)), absent -> new ArrayDeque<>())
                    .add(i);
        }
        // The longest rising subsequence, by patience sorting: each pile's top, by its position in the second list.
        TreeMap<Integer, Kept> tops = new TreeMap<>();
        for (int i = 0; i < before.size(); i++) {
            Integer twin = positions
                    .getOrDefault(description.apply(before.get(i)), new ArrayDeque<>(0))
                    .poll();
            if (twin != null) {
                Map.Entry<Integer, Kept> lower = tops.lowerEntry(twin);
                Integer higher = tops.higherKey(twin);
                if (higher != null) {
                    tops.remove(higher);
                }
                tops.put(twin, new Kept(i, twin, lower == null ? null : lower.getValue()));
            }
        }
        BitSet changed = new BitSet();
        changed.set(0, before.size() + after.size());
        for (Kept kept = tops.isEmpty() ? null : tops.lastEntry().getValue(); kept != null; kept = kept.earlier()) {
            changed.clear(kept.before());
            changed.clear(before.size() + kept.after());
        }
        return changed;
    }

    private record Kept(int before, int after, @Nullable Kept earlier) {}

    private static List<@Nullable Object> description(Endpoint endpoint) {
        TableRoute route = endpoint.route();
        return Arrays.asList(
                endpoint.kind(),
                endpoint.pattern(),
                endpoint.dependsOn(),
                route.methods(),
                route.host(),
                route.scheme(),
                endpoint.conditions().describe(),
                route.name(),
                route.target(),
                route.defaults(),
                route.replacedPattern() == null,
                route.options().signed(),
                route.options().sealed().keySet());
    }
}
