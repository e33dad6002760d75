package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.StepBudget;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link CompiledTemplate} over a path or a host.
 *
 * <p>It backtracks, on a stack of its own. What follows a step depends only on the position, so no step is tried twice
 * at one position; that keeps the work near steps times length, whatever the URL.
 */
final class TemplateMatcher {

    private final CompiledTemplate program;
    private final String text;
    private final String masked;
    private final int row;
    private final BitSet tried;
    private final StepBudget budget = new StepBudget();

    /** The choices still open, the latest first. After a match, those of variables are the values. */
    private @Nullable Choice choices;

    private int step;
    private int position;

    TemplateMatcher(CompiledTemplate program, DecodedPath subject) {
        this.program = program;
        this.text = subject.text();
        this.masked = subject.masked();
        this.row = text.length() + 1;
        this.tried = new BitSet(program.steps.length * row);
    }

    @Nullable
    Object @Nullable [] run() {
        while (true) {
            budget.spend(1);
            if (program.steps[step] instanceof CompiledTemplate.End && start() == text.length()) {
                return values();
            }
            if (!advance() && !backtrack()) {
                return null;
            }
        }
    }

    /** Where a step that does not start with a slash begins: a path's first slash is implied. */
    private int start() {
        return position == 0 && program.separator == '/' ? 1 : position;
    }

    private boolean advance() {
        if (tried.get(step * row + position)) {
            return false;
        }
        tried.set(step * row + position);
        CompiledTemplate.Step current = program.steps[step];
        if (current instanceof CompiledTemplate.Text literal) {
            int from = literal.text().charAt(0) == '/' ? position : start();
            step++;
            position = from + literal.text().length();
            return masked.startsWith(literal.text(), from);
        }
        if (current instanceof CompiledTemplate.Fork fork) {
            choices = new Choice(fork.second(), position, choices);
            step = fork.first();
            return true;
        }
        if (current instanceof CompiledTemplate.Capture capture) {
            choices = new Value(capture, step + 1, start(), choices);
        }
        return false;
    }

    private boolean backtrack() {
        for (; choices != null; choices = choices.earlier) {
            int next = choices.next();
            if (next >= 0) {
                step = choices.resume;
                position = next;
                return true;
            }
        }
        return false;
    }

    private @Nullable Object[] values() {
        @Nullable Object[] values = new Object[program.slots.size()];
        Deque<String> items = new ArrayDeque<>(0);
        int listSlot = -1;
        for (Choice choice = choices; choice != null; choice = choice.earlier) {
            if (choice instanceof Value value && value.end > value.from) {
                int slot = value.capture.slot();
                String captured = text.substring(value.from, value.end);
                if (!program.slots.get(slot).repeated()) {
                    values[slot] = captured;
                    continue;
                }
                if (slot != listSlot) {
                    items = new ArrayDeque<>();
                    listSlot = slot;
                    values[slot] = items;
                }
                items.addFirst(captured);
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Deque<?> list) {
                values[i] = List.copyOf(list);
            }
        }
        return values;
    }

    /** Returns where the values stand. Call it only after a run that has matched. */
    List<RouteTemplate.Span> spans() {
        Deque<RouteTemplate.Span> spans = new ArrayDeque<>();
        for (Choice choice = choices; choice != null; choice = choice.earlier) {
            if (choice instanceof Value value) {
                spans.addFirst(new RouteTemplate.Span(
                        program.slots.get(value.capture.slot()).name(), value.from, value.end));
            }
        }
        return List.copyOf(spans);
    }

    /** A point to backtrack to: the second branch of a fork. */
    private static class Choice {

        final int resume;
        final int from;
        final @Nullable Choice earlier;
        private boolean taken;

        Choice(int resume, int from, @Nullable Choice earlier) {
            this.resume = resume;
            this.from = from;
            this.earlier = earlier;
        }

        /** The next position to go on at, or -1. */
        int next() {
            int next = taken ? -1 : from;
            taken = true;
            return next;
        }
    }

    /**
     * The positions at which a variable may end, tried longest first. Without a regex, the end of the segment is tried
     * last.
     */
    private final class Value extends Choice {

        final CompiledTemplate.Capture capture;
        private final int limit;
        private final int base;
        private @Nullable IntPredicate accepted;
        private boolean exhausted;
        int end;

        Value(CompiledTemplate.Capture capture, int resume, int from, @Nullable Choice earlier) {
            super(resume, from, earlier);
            this.capture = capture;
            int separator = capture.spans() ? -1 : masked.indexOf(program.separator, from);
            this.limit = separator < 0 ? text.length() : separator;
            this.base = resume * row;
            this.end = capture.regex() == null ? limit : limit + 1;
        }

        @Override
        int next() {
            VariableRegex regex = capture.regex();
            if (regex != null) {
                while (shorten(from)) {
                    accepted = accepted != null ? accepted : regex.ends(text, from, end, budget);
                    if (accepted.test(end)) {
                        return end;
                    }
                }
                return -1;
            }
            if (exhausted) {
                return -1;
            }
            if (!shorten(from + 1)) {
                exhausted = true;
                end = limit;
            }
            return end > from ? end : -1;
        }

        /** Moves to the next shorter end from which the rest of the template has a chance. */
        private boolean shorten(int least) {
            while (end > least) {
                budget.spend(1);
                end = tried.previousClearBit(base + end - 1) - base;
                if (end >= least) {
                    if (mayFollow(end)) {
                        return true;
                    }
                    tried.set(base + end);
                }
            }
            return false;
        }

        private boolean mayFollow(int at) {
            if (at == text.length()) {
                return true;
            }
            char c = masked.charAt(at);
            return capture.followers() == null
                    ? !Character.isLowSurrogate(c)
                    : capture.followers().indexOf(c) >= 0;
        }
    }
}
