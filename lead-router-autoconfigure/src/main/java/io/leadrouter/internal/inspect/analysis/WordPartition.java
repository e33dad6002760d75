package io.leadrouter.internal.inspect.analysis;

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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one word for each combination in which some automata accept a word, the shortest and most readable first. It runs
 * all of them side by side, so its work grows with what they have in common and not with their number. Not
 * thread-safe.
 */
final class WordPartition {

    /** From the characters that read best in an example. A digit comes first, since it suits a number as well as a text. */
    private static final String PREFERRED = "1xabcdefghijklmnopqrstuvwyz234567890/.-_ABCDEFGHIJKLMNOPQRSTUVWXYZ~";

    /** The place of each ASCII character in an order from the most readable. */
    private static final int[] RANKS = IntStream.range(0, 128)
            .map(c -> PREFERRED.indexOf(c) >= 0
                    ? PREFERRED.indexOf(c)
                    : PREFERRED.length() + (c <= ' ' ? Character.MAX_VALUE : c))
            .toArray();

    private static final int[] NONE = {};

    /** A state of the tree that the languages share as far as they start with the same pieces. */
    private static final class Node {
        final int number;

        /** The node after the piece that this one is inside of; else the node before its own piece. */
        final @Nullable Node above;

        final boolean insidePiece;

        /** The first character, the last character and the next node of each transition. */
        int[] transitions = NONE;

        /** The nodes that are reached with this one. */
        int[] implied = NONE;

        /** The languages that accept here; -1 is the universe. */
        int[] accepts = NONE;

        Node(int number, @Nullable Node above, boolean insidePiece) {
            this.number = number;
            this.above = above;
            this.insidePiece = insidePiece;
        }
    }

    private record Piece(Node before, State start) {}

    /** Those of the universe come first. */
    private final List<Node> nodes = new ArrayList<>();

    private final int universeSize;
    private final List<Node> ends = new ArrayList<>();
    private final int[] start;
    private int[] reached = new int[16];
    private int reachedCount;

    /** Of the last visit that ran to its end or to its limit. */
    int statesSeen;

    /** The states that a word leads to, in rising order. */
    private static final class Position {
        final int[] states;
        final @Nullable Position before;
        final char last;
        final int length;

        Position(int[] states, @Nullable Position before, char last) {
            this.states = states;
            this.before = before;
            this.last = last;
            this.length = before == null ? 0 : before.length + 1;
        }

        String word() {
            char[] word = new char[length];
            for (Position at = this; at.before != null; at = at.before) {
                word[at.length - 1] = at.last;
            }
            return new String(word);
        }
    }

    /** @param universe the words that count at all */
    WordPartition(Automaton universe, List<Language> languages) {
        Node outside = node(null, false);
        add(outside, universe).accepts = new int[] {-1};
        this.universeSize = nodes.size();
        Node root = node(null, false);
        Map<Piece, Node> shared = new HashMap<>();
        for (Language language : languages) {
            Node at = root;
            for (Object piece : language.pieces()) {
                Node from = at;
                at = piece instanceof Automaton automaton
                        ? shared.computeIfAbsent(
                                new Piece(from, automaton.getInitialState()), absent -> add(from, automaton))
                        : add(from, piece.toString());
            }
            at.accepts = append(at.accepts, ends.size());
            ends.add(at);
        }
        reach(outside.number);
        reach(root.number);
        this.start = takeReached();
    }

    private Node node(@Nullable Node above, boolean insidePiece) {
        Node node = new Node(nodes.size(), above, insidePiece);
        nodes.add(node);
        return node;
    }

    private static int[] append(int[] row, int... more) {
        int[] longer = Arrays.copyOf(row, row.length + more.length);
        System.arraycopy(more, 0, longer, row.length, more.length);
        return longer;
    }

    private Node add(Node from, String text) {
        Node at = from;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int known = 0;
            while (known < at.transitions.length && at.transitions[known] != c) {
                known += 3;
            }
            if (known == at.transitions.length) {
                at.transitions = append(at.transitions, c, c, node(at, false).number);
            }
            at = nodes.get(at.transitions[known + 2]);
        }
        return at;
    }

    private Node add(Node from, Automaton automaton) {
        Node after = node(from, false);
        List<State> states = new ArrayList<>(List.of(automaton.getInitialState()));
        Map<State, Node> copies = new HashMap<>(Map.of(states.get(0), node(after, true)));
        from.implied = append(from.implied, after.number + 1);
        for (int i = 0; i < states.size(); i++) {
            Node copy = Objects.requireNonNull(copies.get(states.get(i)));
            copy.implied = states.get(i).isAccept() ? new int[] {after.number} : NONE;
            for (Transition transition : states.get(i).getTransitions()) {
                Node next = copies.computeIfAbsent(transition.getDest(), state -> {
                    states.add(state);
                    return node(after, true);
                });
                copy.transitions = append(copy.transitions, transition.getMin(), transition.getMax(), next.number);
            }
        }
        return after;
    }

    /**
     * Hands each combination to a visitor, with its word, until that returns false. Returns false if there were too many
     * states to see them all.
     *
     * @param focus only words that one of these automata accepts are of interest; null for all words
     */
    boolean visit(@Nullable BitSet focus, int maxStates, BiPredicate<String, List<Integer>> visitor) {
        BitSet towardsFocus = focus == null ? null : nodesTowards(focus);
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
            for (char c : characters(position.states, towardsFocus)) {
                int[] next = step(position.states, c);
                if (next[0] < universeSize && seen.add(IntBuffer.wrap(next))) {
                    open.add(new Position(next, position, c));
                }
            }
        }
        statesSeen = seen.size();
        return open.isEmpty();
    }

    /** Null for a word outside the universe. */
    private @Nullable List<Integer> accepted(int[] states) {
        int[] accepted = NONE;
        for (int state : states) {
            int[] more = nodes.get(state).accepts;
            accepted = more.length == 0 ? accepted : append(accepted, more);
        }
        Arrays.sort(accepted);
        if (accepted.length == 0 || accepted[0] != -1) {
            return null;
        }
        return accepted.length == 1
                ? List.of()
                : Arrays.stream(accepted).skip(1).boxed().toList();
    }

    private BitSet nodesTowards(BitSet languages) {
        BitSet towards = new BitSet();
        languages.stream().forEach(language -> {
            for (Node at = ends.get(language); at != null && !towards.get(at.number); at = at.above) {
                towards.set(at.number);
            }
        });
        return towards;
    }

    private boolean isInFocus(int state, @Nullable BitSet towardsFocus) {
        Node node = nodes.get(state);
        return towardsFocus == null
                || towardsFocus.get(node.insidePiece ? Objects.requireNonNull(node.above).number : state);
    }

    /** Whether a character leads from one of the states to one in focus. */
    private boolean leadsOn(int[] states, int c, @Nullable BitSet towardsFocus) {
        for (int state : states) {
            int[] row = isInFocus(state, towardsFocus) ? nodes.get(state).transitions : NONE;
            for (int i = 0; i < row.length; i += 3) {
                if (c >= row[i] && c <= row[i + 1] && isInFocus(row[i + 2], towardsFocus)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** One character of each range that the states treat alike, and that leads on. */
    private List<Character> characters(int[] states, @Nullable BitSet towardsFocus) {
        int size = 0;
        for (int state : states) {
            size += nodes.get(state).transitions.length / 3 * 2;
        }
        int[] unsorted = new int[size];
        for (int state : states) {
            int[] row = nodes.get(state).transitions;
            for (int i = 0; i < row.length; i += 3) {
                unsorted[--size] = row[i];
                unsorted[--size] = row[i + 1] + 1;
            }
        }
        int[] bounds = sortedSet(unsorted);
        List<Character> characters = new ArrayList<>();
        for (int i = 1; i < bounds.length; i++) {
            if (leadsOn(states, bounds[i - 1], towardsFocus)) {
                characters.add(mostReadable(bounds[i - 1], bounds[i] - 1));
            }
        }
        characters.sort(Comparator.comparingInt(c -> c < RANKS.length ? RANKS[c] : PREFERRED.length() + c));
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
        for (int state : states) {
            int[] row = nodes.get(state).transitions;
            for (int i = 0; i < row.length; i += 3) {
                if (c >= row[i] && c <= row[i + 1]) {
                    reach(row[i + 2]);
                }
            }
        }
        return takeReached();
    }

    private void reach(int state) {
        reached = reachedCount < reached.length ? reached : Arrays.copyOf(reached, 2 * reachedCount);
        reached[reachedCount++] = state;
        for (int implied : nodes.get(state).implied) {
            reach(implied);
        }
    }

    private int[] takeReached() {
        int[] states = sortedSet(Arrays.copyOf(reached, reachedCount));
        reachedCount = 0;
        return states;
    }

    private static int[] sortedSet(int[] numbers) {
        Arrays.sort(numbers);
        int distinct = 0;
        for (int i = 0; i < numbers.length; i++) {
            if (i == 0 || numbers[i] != numbers[i - 1]) {
                numbers[distinct++] = numbers[i];
            }
        }
        return distinct == numbers.length ? numbers : Arrays.copyOf(numbers, distinct);
    }
}
