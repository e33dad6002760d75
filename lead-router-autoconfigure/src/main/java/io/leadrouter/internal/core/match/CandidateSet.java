package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Routes that the tree cannot tell apart, since they differ only in a host, in a regex, or behind a variable that does
 * not fill just its segment. Each is filed under the rarest of its {@link LiteralKeys}, so that one pass over an address finds
 * the few that may match. Immutable.
 */
final class CandidateSet {

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** One bit mask for each length of key. */
    private final long[] masks;

    // A hash table with open addressing, from a key to rising ranks.
    private final long[] keys;
    private final int[] @Nullable [] ranks;

    /**
     * @param members in rising rank
     * @param keysOfMembers from {@link LiteralKeys#rarest}
     */
    CandidateSet(List<RouteCandidate> members, List<Set<Long>> keysOfMembers) {
        Map<Long, List<Integer>> filed = new HashMap<>();
        for (int i = 0; i < members.size(); i++) {
            for (Long key : keysOfMembers.get(i)) {
                filed.computeIfAbsent(key, absent -> new ArrayList<>(1)).add(members.get(i).rank);
            }
        }
        this.masks = filed.keySet().stream()
                .mapToLong(LiteralKeys::maskOf)
                .distinct()
                .toArray();
        this.keys = new long[Integer.highestOneBit(filed.size() + 1) * 4];
        this.ranks = new int[keys.length][];
        filed.forEach((key, list) -> {
            int slot = slotOf(key);
            keys[slot] = key;
            ranks[slot] = list.stream().mapToInt(Integer::intValue).toArray();
        });
    }

    /** Adds the lists of ranks whose key is in the address, each once. */
    void collect(RequestAddress address, List<int[]> found) {
        collect(address.path().text(), found);
        if (address.host() != null) {
            collect(address.host(), found);
        }
    }

    private void collect(String text, List<int[]> found) {
        long window = 0;
        for (int i = 0; i <= text.length(); i++) {
            window = LiteralKeys.slide(window, i < text.length() ? text.charAt(i) : LiteralKeys.END);
            for (long mask : masks) {
                int[] filed = ranks[slotOf(window & mask)];
                if (filed != null && !found.contains(filed)) {
                    found.add(filed);
                }
            }
        }
    }

    /** Where the key is, or would go. */
    private int slotOf(long key) {
        int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(keys.length - 1));
        while (ranks[slot] != null && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }
}
