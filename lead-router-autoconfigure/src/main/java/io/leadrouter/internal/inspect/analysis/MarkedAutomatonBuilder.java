package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Builds the automaton of the paths or hosts of a template, with marks around the values that the matcher reads from them.
 * Where a template could read a text in several ways, only the matcher's way is accepted: each state remembers the
 * preferred ways that it has passed over, and a text counts only if none of them succeeds. Used once.
 */
final class MarkedAutomatonBuilder {

    /** Two characters that Unicode keeps for such uses. */
    public static final char OPEN = '\uFFFE';

    public static final char CLOSE = '\uFFFF';

    private static final int END = -1;

    /** A place in the template. It offers choices, the preferred one first, or else it reads a character. */
    private static final class Node {
        final List<Node> choices = new ArrayList<>(0);
        final List<Edge> edges = new ArrayList<>(1);
        IntPredicate allowsNext = c -> true;
        boolean inMarkedValue;
        boolean startsValue;
    }

    private record Edge(int min, int max, Node to) {}

    private record Position(Node at, Set<Node> passedOver, boolean inMarkedValue) {}

    private final TemplateAutomata automata;
    private final char separator;
    private final Set<String> marked;
    private final Node end = new Node();
    private final Map<Position, State> states = new HashMap<>();
    private final Deque<Position> open = new ArrayDeque<>();

    private MarkedAutomatonBuilder(TemplateAutomata automata, char separator, Set<String> marked) {
        this.automata = automata;
        this.separator = separator;
        this.marked = marked;
    }

    /** Empty values get no marks, since the matcher takes them as absent. */
    static Automaton build(TemplateAutomata automata, RouteTemplate template, Set<String> marked) {
        return new MarkedAutomatonBuilder(automata, template.separator(), marked).build(template.parts());
    }

    private Automaton build(List<TemplatePart> parts) {
        Node start = compile(parts, end);
        if (separator == '/') {
            // A path with nothing left is a slash.
            start = choice(ways(start, '/').stream()
                    .map(way -> way.equals(end) ? literal("/", end) : way)
                    .toArray(Node[]::new));
        }
        Automaton automaton = new Automaton();
        automaton.setInitialState(state(new Position(start, Set.of(), false)));
        while (!open.isEmpty()) {
            expand(open.remove());
        }
        automaton.setDeterministic(false);
        automaton.removeDeadTransitions();
        return automaton;
    }

    private Node compile(List<TemplatePart> parts, Node after) {
        Node next = after;
        for (int i = parts.size() - 1; i >= 0; i--) {
            TemplatePart part = parts.get(i);
            next = part instanceof TemplatePart.Group group
                    ? group(group, next)
                    : part instanceof TemplatePart.Variable variable
                            ? variable(variable, next)
                            : literal(((TemplatePart.Literal) part).text(), next);
        }
        return next;
    }

    private static Node choice(Node... choices) {
        Node node = new Node();
        node.choices.addAll(List.of(choices));
        return node;
    }

    private static Node literal(String text, Node after) {
        Node next = after;
        for (int i = text.length() - 1; i >= 0; i--) {
            Node node = new Node();
            node.edges.add(new Edge(text.charAt(i), text.charAt(i), next));
            next = node;
        }
        return next;
    }

    private Node group(TemplatePart.Group group, Node after) {
        if (!group.times().repeats()) {
            return choice(compile(group.parts(), after), after);
        }
        Node again = new Node();
        Node body = compile(group.parts(), again);
        again.choices.addAll(List.of(body, after));
        return group.times().mayBeAbsent() ? again : body;
    }

    /** Without a regex, a variable takes the whole rest of its segment only as a last resort. */
    private Node variable(TemplatePart.Variable variable, Node after) {
        if (variable.regex() != null) {
            return longestValue(variable, after);
        }
        Node insideSegment = choice(after);
        insideSegment.allowsNext = c -> c != END && c != separator;
        Node afterSegment = choice(after);
        afterSegment.allowsNext = insideSegment.allowsNext.negate();
        return choice(longestValue(variable, insideSegment), longestValue(variable, afterSegment));
    }

    private Node longestValue(TemplatePart.Variable variable, Node after) {
        Automaton values = automata.of(variable, separator);
        Map<State, Node> nodes = new HashMap<>();
        values.getStates().forEach(state -> nodes.put(state, new Node()));
        Node entry = new Node();
        BiConsumer<State, Node> fill = (state, node) -> {
            Node reader = new Node();
            reader.inMarkedValue = marked.contains(variable.name());
            reader.startsValue = node.equals(entry);
            for (Transition step : state.getTransitions()) {
                reader.edges.add(new Edge(
                        step.getMin(),
                        Math.min(step.getMax(), OPEN - 1),
                        Objects.requireNonNull(nodes.get(step.getDest()))));
            }
            node.choices.addAll(state.isAccept() ? List.of(reader, after) : List.of(reader));
        };
        nodes.forEach(fill);
        fill.accept(values.getInitialState(), entry);
        return entry;
    }

    /** The nodes that read the next character, and the end, in the order in which the matcher tries them. */
    private static List<Node> ways(Node from, int next) {
        if (from.choices.isEmpty()) {
            return List.of(from);
        }
        Set<Node> seen = new LinkedHashSet<>();
        collect(from, next, seen);
        return seen.stream().filter(node -> node.choices.isEmpty()).toList();
    }

    private static void collect(Node node, int next, Set<Node> seen) {
        if (node.allowsNext.test(next) && seen.add(node)) {
            node.choices.forEach(choice -> collect(choice, next, seen));
        }
    }

    private State state(Position position) {
        return states.computeIfAbsent(position, absent -> {
            open.add(position);
            return new State();
        });
    }

    private void expand(Position position) {
        State from = state(position);
        if (ways(position.at(), END).contains(end)
                && position.passedOver().stream()
                        .noneMatch(other -> ways(other, END).contains(end))) {
            (position.inMarkedValue() ? after(from, CLOSE) : from).setAccept(true);
        }
        int[] bounds = bounds(position);
        for (int i = 1; i < bounds.length; i++) {
            int c = bounds[i - 1];
            Set<Node> passedOver = new HashSet<>();
            for (Node other : position.passedOver()) {
                ways(other, c).forEach(way -> step(way, c).ifPresent(passedOver::add));
            }
            for (Node way : ways(position.at(), c)) {
                Node next = step(way, c).orElse(null);
                if (next != null && !passedOver.contains(next)) {
                    State to = state(new Position(next, Set.copyOf(passedOver), way.inMarkedValue));
                    afterMarks(from, position, way).addTransition(new Transition((char) c, (char) (bounds[i] - 1), to));
                    passedOver.add(next);
                }
            }
        }
    }

    /** Where the ranges of characters start that a position treats alike. */
    private int[] bounds(Position position) {
        SortedSet<Integer> bounds = new TreeSet<>(List.of((int) separator, separator + 1));
        Stream.concat(Stream.of(position.at()), position.passedOver().stream())
                .flatMap(node -> Stream.concat(ways(node, separator).stream(), ways(node, separator + 1).stream()))
                .forEach(way -> way.edges.forEach(edge -> Collections.addAll(bounds, edge.min(), edge.max() + 1)));
        return bounds.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Optional<Node> step(Node way, int c) {
        for (Edge edge : way.edges) {
            if (c >= edge.min() && c <= edge.max()) {
                return Optional.of(edge.to());
            }
        }
        return Optional.empty();
    }

    private static State afterMarks(State from, Position position, Node way) {
        State closed = position.inMarkedValue() && (way.startsValue || !way.inMarkedValue) ? after(from, CLOSE) : from;
        return way.inMarkedValue && way.startsValue ? after(closed, OPEN) : closed;
    }

    private static State after(State from, char mark) {
        State next = from.step(mark);
        if (next == null) {
            next = new State();
            from.addTransition(new Transition(mark, next));
        }
        return next;
    }
}
