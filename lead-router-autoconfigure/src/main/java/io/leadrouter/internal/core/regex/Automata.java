package io.leadrouter.internal.core.regex;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts a bound on the one operation of the automaton library that can take exponential time. */
final class Automata {

    private Automata() {}

    /** Makes the automaton deterministic, unless that needs more than {@code maxStates}; then it returns false. */
    public static boolean determinize(Automaton automaton, int maxStates) {
        if (!automaton.isDeterministic() && needsMoreThan(automaton, maxStates)) {
            return false;
        }
        automaton.determinize();
        return true;
    }

    /** Counts the sets of states that the library's subset construction would visit. */
    private static boolean needsMoreThan(Automaton automaton, int maxStates) {
        Set<Set<State>> seen = new HashSet<>();
        Deque<Set<State>> open = new ArrayDeque<>(List.of(Set.of(automaton.getInitialState())));
        while (!open.isEmpty() && seen.size() <= maxStates) {
            Set<State> states = open.pop();
            for (char c : bounds(states)) {
                Set<State> next = new HashSet<>();
                states.forEach(state -> state.step(c, next));
                if (seen.add(next)) {
                    open.push(next);
                }
            }
        }
        return seen.size() > maxStates;
    }

    private static Set<Character> bounds(Set<State> states) {
        Set<Character> bounds = new HashSet<>();
        for (State state : states) {
            for (Transition transition : state.getTransitions()) {
                bounds.add(transition.getMin());
                bounds.add((char) (transition.getMax() + 1));
            }
        }
        return bounds;
    }
}
