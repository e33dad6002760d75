package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the values that are written into a path template by what other templates make of the path. Two values that are in
 * the same sets of their variable fare alike. Not thread-safe.
 */
public final class ValuePartition {

    private final TemplateAutomata automata;
    private final RouteTemplate written;
    private final Map<String, List<Automaton>> sets = new HashMap<>();

    public ValuePartition(TemplateAutomata automata, RouteTemplate written) {
        this.automata = automata;
        this.written = written;
    }

    public List<Automaton> setsOf(String variable) {
        return sets.getOrDefault(variable, List.of());
    }

    /** By whether the path is one that any route can match. */
    public void splitByValidity() {
        new Walk(null).accepts(written.parts(), automata.paths.getInitialState());
    }

    public void splitByMatch(RouteTemplate reader) {
        if (written.isWholeSegments() && reader.isWholeSegments()) {
            splitBySegments(written.segments(), reader.segments());
        } else {
            split(automata.of(reader).clone(), null);
        }
    }

    /** Each value meets one segment of the reader, so that needs no automaton of the whole path. */
    private void splitBySegments(List<TemplatePart> own, List<TemplatePart> read) {
        for (int i = 0; own.size() == read.size() && i < own.size(); i++) {
            if (own.get(i) instanceof TemplatePart.Variable variable) {
                add(
                        variable,
                        read.get(i) instanceof TemplatePart.Literal literal
                                ? Automaton.makeString(literal.text())
                                : automata.shared(read.get(i)));
            }
        }
    }

    private void add(TemplatePart.Variable variable, Automaton values) {
        sets.computeIfAbsent(variable.name(), absent -> new ArrayList<>()).add(values);
    }

    /** By whether a template reads the value of a variable back, into one of some variables of its own. */
    public void splitByReading(String variable, RouteTemplate reader, Set<String> into) {
        split(MarkedAutomatonBuilder.build(automata, reader, into), variable);
    }

    private void split(Automaton reader, @Nullable String marked) {
        reader.determinize();
        new Walk(marked).accepts(written.parts(), reader.getInitialState());
    }

    /** Leads a deterministic automaton through all paths that can be written, and notes the values that take it to its end. */
    private final class Walk {

        private final @Nullable String marked;
        private final Map<List<Object>, Boolean> known = new HashMap<>();

        Walk(@Nullable String marked) {
            this.marked = marked;
        }

        boolean accepts(List<TemplatePart> parts, @Nullable State from) {
            if (from == null || parts.isEmpty()) {
                return from != null && from.isAccept();
            }
            Boolean accepts = known.get(List.of(parts, from));
            if (accepts == null) {
                accepts = accepts(parts.get(0), parts.subList(1, parts.size()), from);
                known.put(List.of(parts, from), accepts);
            }
            return accepts;
        }

        /** A repeated group counts once. Each way is walked, whatever the other gives. */
        private boolean accepts(TemplatePart first, List<TemplatePart> rest, State from) {
            if (first instanceof TemplatePart.Literal literal) {
                State at = from;
                for (int i = 0; at != null && i < literal.text().length(); i++) {
                    at = at.step(literal.text().charAt(i));
                }
                return accepts(rest, at);
            }
            if (first instanceof TemplatePart.Group group) {
                boolean with = accepts(TemplateParts.concat(group.parts(), rest), from);
                return accepts(rest, from) || with;
            }
            TemplatePart.Variable variable = (TemplatePart.Variable) first;
            boolean isMarked = variable.name().equals(marked);
            State start = isMarked ? from.step(MarkedAutomatonBuilder.OPEN) : from;
            boolean accepts = variable.mayBeEmpty() && accepts(rest, from);
            if (start != null) {
                Values values = new Values(start, automata.of(variable, '/'));
                for (State end : values.ends.keySet()) {
                    if (accepts(rest, isMarked ? end.step(MarkedAutomatonBuilder.CLOSE) : end)) {
                        add(variable, values.leadingTo(end));
                        accepts = true;
                    }
                }
            }
            return accepts;
        }
    }

    /** The values of a variable, by the state in which they leave an automaton. */
    private static final class Values {

        final Map<State, List<State>> ends = new HashMap<>();
        private final Automaton product = new Automaton();

        Values(State start, Automaton values) {
            List<State> first = List.of(start, values.getInitialState());
            Map<List<State>, State> states = new HashMap<>(Map.of(first, product.getInitialState()));
            Deque<List<State>> open = new ArrayDeque<>(List.of(first));
            while (!open.isEmpty()) {
                List<State> pair = open.remove();
                State state = Objects.requireNonNull(states.get(pair));
                if (pair.get(1).isAccept()) {
                    ends.computeIfAbsent(pair.get(0), absent -> new ArrayList<>())
                            .add(state);
                }
                for (Transition one : pair.get(0).getTransitions()) {
                    for (Transition other : pair.get(1).getTransitions()) {
                        char min = (char) Math.max(one.getMin(), other.getMin());
                        char max = (char) Math.min(one.getMax(), other.getMax());
                        if (min <= max && min < MarkedAutomatonBuilder.OPEN) {
                            State next = states.computeIfAbsent(List.of(one.getDest(), other.getDest()), absent -> {
                                open.add(absent);
                                return new State();
                            });
                            state.addTransition(new Transition(min, max, next));
                        }
                    }
                }
            }
        }

        Automaton leadingTo(State end) {
            ends.forEach((other, states) -> states.forEach(state -> state.setAccept(other.equals(end))));
            Automaton values = product.clone();
            values.removeDeadTransitions();
            return values;
        }
    }
}
