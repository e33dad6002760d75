package io.leadrouter.internal.core.regex;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RunAutomaton;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Java regex that a whole value must match. One that {@link RegexToAutomaton} understands runs as a deterministic
 * automaton, which cannot backtrack; any other runs on {@code java.util.regex} under a {@link StepBudget}.
 *
 * <p>As in Spring's patterns, the dot matches line breaks too. Otherwise {@code %0A} would slip past <code>{rest:.*}</code>
 * to a later route.
 */
public final class VariableRegex {

    private final Pattern pattern;
    private final @Nullable Automaton automaton;
    private final @Nullable RunAutomaton runner;
    private final boolean maySpanSegments;
    private final boolean maySpanLabels;

    /** @throws PatternSyntaxException if Java does not accept the regex */
    public VariableRegex(String source) {
        this.pattern = Pattern.compile(source, Pattern.DOTALL);
        this.automaton = RegexToAutomaton.translate(source);
        this.runner = automaton == null ? null : new RunAutomaton(automaton.clone(), false);
        this.maySpanSegments = RegexAtom.anyMayMatch(source, '/');
        this.maySpanLabels = RegexAtom.anyMayMatch(source, '.');
    }

    public String source() {
        return pattern.pattern();
    }

    /** False only if no value holds the separator, which is a slash or a dot. */
    public boolean maySpan(char separator) {
        return separator == '/' ? maySpanSegments : maySpanLabels;
    }

    public boolean acceptsEmpty() {
        return matches("");
    }

    /** A copy of the automaton of exactly these values, as UTF-16 units; null if the regex has none. */
    public synchronized @Nullable Automaton automaton() {
        return automaton == null ? null : automaton.clone();
    }

    public boolean matches(String value) {
        return runner != null ? runner.run(value) : matches(value, 0, value.length(), new StepBudget());
    }

    /** Tells for each end up to {@code limit} whether the text from {@code start} to there matches. */
    public IntPredicate ends(String text, int start, int limit, StepBudget budget) {
        if (runner == null) {
            return end -> matches(text, start, end, budget);
        }
        BitSet lengths = new BitSet();
        int state = runner.getInitialState();
        int at = start;
        while (state >= 0) {
            if (runner.isAccept(state)) {
                lengths.set(at - start);
            }
            state = at < limit ? runner.step(state, text.charAt(at++)) : -1;
        }
        budget.spend(at - start);
        return end -> lengths.get(end - start);
    }

    private boolean matches(String text, int start, int end, StepBudget budget) {
        try {
            return pattern.matcher(budget.meter(text)).region(start, end).matches();
        } catch (StackOverflowError tooDeep) {
            // java.util.regex recurses for each repetition of a group.
            throw StepBudget.spent();
        }
    }

    @Override
    public String toString() {
        return source();
    }
}
