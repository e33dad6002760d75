package io.leadrouter.internal.match;

import io.leadrouter.internal.url.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Routes that the tree cannot tell apart, since they differ only in a host, in a regex, or behind a variable that does
 * not fill just its segment. Each is filed under the rarest of its {@link Clues}, so that one pass over an address finds
 * the few that may match. Immutable.
 */
final class Crowd {

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** One for each length of clue. */
    private final long[] masks;

    // A hash table with open addressing, from a clue to rising ranks.
    private final long[] clues;
    private final int[] @Nullable [] ranks;

    /**
     * @param members in rising rank
     * @param cluesOfMembers from {@link Clues#rarest}
     */
    Crowd(List<Candidate> members, List<Set<Long>> cluesOfMembers) {
        Map<Long, List<Integer>> filed = new HashMap<>();
        for (int i = 0; i < members.size(); i++) {
            for (Long clue : cluesOfMembers.get(i)) {
                filed.computeIfAbsent(clue, absent -> new ArrayList<>(1)).add(members.get(i).rank);
            }
        }
        this.masks = filed.keySet().stream().mapToLong(Clues::maskOf).distinct().toArray();
        this.clues = new long[Integer.highestOneBit(filed.size() + 1) * 4];
        this.ranks = new int[clues.length][];
        filed.forEach((clue, list) -> {
            int slot = slotOf(clue);
            clues[slot] = clue;
            ranks[slot] = list.stream().mapToInt(Integer::intValue).toArray();
        });
    }

    /** Adds the lists of ranks whose clue is in the address, each once. */
    void collect(Address address, List<int[]> found) {
        collect(address.path().text(), found);
        if (address.host() != null) {
            collect(address.host(), found);
        }
    }

    private void collect(String text, List<int[]> found) {
        long window = 0;
        for (int i = 0; i <= text.length(); i++) {
            window = Clues.slide(window, i < text.length() ? text.charAt(i) : Clues.END);
            for (long mask : masks) {
                int[] filed = ranks[slotOf(window & mask)];
                if (filed != null && !found.contains(filed)) {
                    found.add(filed);
                }
            }
        }
    }

    /** Where the clue is, or would go. */
    private int slotOf(long clue) {
        int slot = (int) ((clue * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(clues.length - 1));
        while (ranks[slot] != null && clues[slot] != clue) {
            slot = (slot + 1) & (clues.length - 1);
        }
        return slot;
    }
}
