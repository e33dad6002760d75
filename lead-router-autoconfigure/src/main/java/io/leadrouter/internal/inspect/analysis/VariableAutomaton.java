package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.List;
import java.util.Set;

/** What a template reads into one of its variables, for all paths or hosts at once. Not thread-safe. */
public final class VariableAutomaton {

    private final Automaton marked;

    public VariableAutomaton(TemplateAutomata automata, RouteTemplate template, String variable) {
        this.marked = MarkedAutomatonBuilder.build(automata, template, Set.of(variable));
    }

    /** The texts in which it has a value. */
    public Automaton present() {
        return having(Automaton.makeAnyString());
    }

    /** The texts in which its value, or an item of its list, is one of these. */
    public Automaton having(Automaton values) {
        Automaton unmarked = Automaton.makeCharRange(Character.MIN_VALUE, (char) (MarkedAutomatonBuilder.OPEN - 1))
                .repeat();
        return withoutMarks(marked.intersection(Automaton.concatenate(List.of(
                Automaton.makeAnyString(),
                Automaton.makeChar(MarkedAutomatonBuilder.OPEN),
                values.intersection(unmarked),
                Automaton.makeChar(MarkedAutomatonBuilder.CLOSE),
                Automaton.makeAnyString()))));
    }

    /** The texts from whose same places both variables get their values. */
    public Automaton readLike(VariableAutomaton other) {
        return withoutMarks(marked.intersection(other.marked));
    }

    private static Automaton withoutMarks(Automaton marked) {
        return marked.subst(MarkedAutomatonBuilder.OPEN, "").subst(MarkedAutomatonBuilder.CLOSE, "");
    }
}
