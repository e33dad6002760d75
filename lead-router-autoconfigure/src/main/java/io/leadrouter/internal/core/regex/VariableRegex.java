package io.leadrouter.internal.core.regex;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RunAutomaton;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * A Java regex that a whole value must match. One that {@link RegexToAutomaton} understands runs as a deterministic
 * automaton, which cannot backtrack; any other runs on {@code java.util.regex} under a {@link StepBudget}.
 *
 * <p>As in Spring's patterns, the dot matches line breaks too. Otherwise {@code %0A} would slip past <code>{rest:.*}</code>
 * to a later route.
 */
public final class VariableRegex {

    private static final Supplier<VariableRegex> ANYTHING = SingletonSupplier.of(() -> new VariableRegex(".*"));

    /** Starts a regex whose values stay inside one segment, whatever the rest of it accepts. */
    private static final Pattern IN_SEGMENT =
            Pattern.compile("\\(\\?=(\\[\\^/][*+])\\$\\)(\\(\\?:.*\\))", Pattern.DOTALL);

    private final Pattern pattern;
    private final @Nullable Automaton automaton;
    private final @Nullable RunAutomaton runner;
    private final boolean maySpanSegments;
    private final boolean maySpanLabels;

    /** @throws PatternSyntaxException if Java does not accept the regex */
    public VariableRegex(String source) {
        this.pattern = Pattern.compile(source, Pattern.DOTALL);
        Matcher inSegment = IN_SEGMENT.matcher(source);
        boolean confined = inSegment.matches() && RegexAtom.isOneGroup(inSegment.group(2));
        this.automaton = confined ? both(inSegment.group(1), inSegment.group(2)) : RegexToAutomaton.translate(source);
        this.runner = automaton == null ? null : new RunAutomaton(automaton.clone(), false);
        this.maySpanSegments = !confined && RegexAtom.anyMayMatch(source, '/');
        this.maySpanLabels = RegexAtom.anyMayMatch(source, '.');
    }

    /** Returns {@code .*}, which is compiled once and only when it is needed. */
    public static VariableRegex anything() {
        return ANYTHING.get();
    }

    private static @Nullable Automaton both(String first, String second) {
        Automaton one = RegexToAutomaton.translate(first);
        Automaton other = RegexToAutomaton.translate(second);
        return one == null || other == null ? null : Automaton.minimize(one.intersection(other));
    }

    /** Returns a regex that accepts those values of {@code source} that hold no slash. */
    public static String inSegment(String source, boolean mayBeEmpty) {
        return "(?=[^/]" + (mayBeEmpty ? "*" : "+") + "$)(?:" + source + ")";
    }

    public String source() {
        return pattern.pattern();
    }

    /** Returns false only if no value holds the separator, which is a slash or a dot. */
    public boolean maySpan(char separator) {
        return separator == '/' ? maySpanSegments : maySpanLabels;
    }

    public boolean hasAutomaton() {
        return automaton != null;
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

    /**
     * Returns all values of the regex, in the order in which its source mentions them. Empty if there are over
     * {@code most}, or the regex has no automaton.
     */
    public List<String> values(int most) {
        Automaton all = automaton();
        Set<String> values = all == null ? null : all.getFiniteStrings(most);
        if (values == null) {
            return List.of();
        }
        return values.stream()
                .sorted(Comparator.comparing((String value) ->
                                source().contains(value) ? source().indexOf(value) : Integer.MAX_VALUE)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
