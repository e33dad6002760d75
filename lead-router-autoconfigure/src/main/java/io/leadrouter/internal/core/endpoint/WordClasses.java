package io.leadrouter.internal.core.endpoint;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds one word for each combination in which some automata accept a word, the shortest and most readable first. It runs
 * all of them side by side, so its work grows with what they have in common and not with their number.
 */
final class WordClasses {

    /** From the characters that read best in an example. */
    private static final String PREFERRED = "x1abcdefghijklmnopqrstuvwyz234567890/.-_ABCDEFGHIJKLMNOPQRSTUVWXYZ~";

    /** The automaton of each state. Number 0 is the universe, whose states therefore come first. */
    private final List<Integer> owners = new ArrayList<>();

    /** For each state: the first character, the last character and the next state of each transition. */
    private final List<int[]> transitions = new ArrayList<>();

    private final BitSet accepting = new BitSet();
    private final int[] start;

    /** The states that a word leads to, in rising order. */
    private static final class Position {
        final int[] states;
        final @Nullable Position before;
        final char last;

        Position(int[] states, @Nullable Position before, char last) {
            this.states = states;
            this.before = before;
            this.last = last;
        }

        String word() {
            StringBuilder reversed = new StringBuilder();
            for (Position at = this; at.before != null; at = at.before) {
                reversed.insert(0, at.last);
            }
            return reversed.toString();
        }
    }

    /** @param universe the words that count at all */
    WordClasses(Automaton universe, List<Automaton> automata) {
        this.start = new int[automata.size() + 1];
        for (int i = 0; i < start.length; i++) {
            start[i] = add(i == 0 ? universe : automata.get(i - 1), i);
        }
    }

    private int add(Automaton automaton, int owner) {
        int first = owners.size();
        List<State> states = new ArrayList<>(List.of(automaton.getInitialState()));
        Map<State, Integer> numbers = new HashMap<>(Map.of(states.get(0), first));
        for (int i = 0; i < states.size(); i++) {
            int[] row = new int[3 * states.get(i).getTransitions().size()];
            int at = 0;
            for (Transition transition : states.get(i).getTransitions()) {
                if (numbers.putIfAbsent(transition.getDest(), first + states.size()) == null) {
                    states.add(transition.getDest());
                }
                row[at++] = transition.getMin();
                row[at++] = transition.getMax();
                row[at++] = Objects.requireNonNull(numbers.get(transition.getDest()));
            }
            accepting.set(first + i, states.get(i).isAccept());
            owners.add(owner);
            transitions.add(row);
        }
        return first;
    }

    /**
     * Hands each combination to a visitor, with its word, until that returns false. Returns false if there were too many
     * states to see them all.
     *
     * @param focus only words that one of these automata accepts are of interest; null for all words
     */
    boolean visit(@Nullable BitSet focus, int maxStates, BiPredicate<String, List<Integer>> visitor) {
        Set<IntBuffer> seen = new HashSet<>();
        Set<List<Integer>> combinations = new HashSet<>();
        Deque<Position> open = new ArrayDeque<>(List.of(new Position(start, null, '\0')));
        while (!open.isEmpty() && seen.size() <= maxStates) {
            Position position = open.poll();
            List<Integer> accepted = accepted(position.states);
            if (accepted != null
                    && (focus == null || accepted.stream().anyMatch(focus::get))
                    && combinations.add(accepted)
                    && !visitor.test(position.word(), accepted)) {
                return true;
            }
            for (char c : characters(position.states)) {
                int[] next = step(position.states, c);
                if (next.length > 0
                        && owners.get(next[0]) == 0
                        && isInFocus(next, focus)
                        && seen.add(IntBuffer.wrap(next))) {
                    open.add(new Position(next, position, c));
                }
            }
        }
        return open.isEmpty();
    }

    /** Null for a word outside the universe. */
    private @Nullable List<Integer> accepted(int[] states) {
        List<Integer> accepted = new ArrayList<>();
        for (int state : states) {
            int index = owners.get(state) - 1;
            if (accepting.get(state) && (accepted.isEmpty() || accepted.get(accepted.size() - 1) != index)) {
                accepted.add(index);
            }
        }
        return accepted.isEmpty() || accepted.get(0) != -1 ? null : accepted.subList(1, accepted.size());
    }

    private boolean isInFocus(int[] states, @Nullable BitSet focus) {
        for (int state : states) {
            if (focus == null || (owners.get(state) > 0 && focus.get(owners.get(state) - 1))) {
                return true;
            }
        }
        return false;
    }

    /** One character of each range that the states treat alike. */
    private List<Character> characters(int[] states) {
        Set<Integer> unsorted = new HashSet<>();
        for (int state : states) {
            int[] row = transitions.get(state);
            for (int i = 0; i < row.length; i += 3) {
                unsorted.add(row[i]);
                unsorted.add(row[i + 1] + 1);
            }
        }
        int[] bounds = unsorted.stream().mapToInt(Integer::intValue).sorted().toArray();
        List<Character> characters = new ArrayList<>();
        for (int i = 1; i < bounds.length; i++) {
            characters.add(mostReadable(bounds[i - 1], bounds[i] - 1));
        }
        characters.sort(Comparator.comparingInt(c -> PREFERRED.indexOf(c) >= 0
                ? PREFERRED.indexOf(c)
                : PREFERRED.length() + (c <= ' ' ? Character.MAX_VALUE : c)));
        return characters;
    }

    private static char mostReadable(int first, int last) {
        for (int i = 0; first < 128 && i < PREFERRED.length(); i++) {
            if (PREFERRED.charAt(i) >= first && PREFERRED.charAt(i) <= last) {
                return PREFERRED.charAt(i);
            }
        }
        return (char) (first <= 0xe9 && last >= 0xe9 ? 0xe9 : last < 128 ? last : first);
    }

    private int[] step(int[] states, char c) {
        int[] next = new int[8];
        int size = 0;
        for (int state : states) {
            int[] row = transitions.get(state);
            for (int i = 0; i < row.length; i += 3) {
                if (c >= row[i] && c <= row[i + 1]) {
                    next = size < next.length ? next : Arrays.copyOf(next, 2 * size);
                    next[size++] = row[i + 2];
                }
            }
        }
        Arrays.sort(next, 0, size);
        int distinct = 0;
        for (int i = 0; i < size; i++) {
            if (i == 0 || next[i] != next[i - 1]) {
                next[distinct++] = next[i];
            }
        }
        return Arrays.copyOf(next, distinct);
    }
}
