package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a template. */
public sealed interface TemplatePart {

    /**
     * Text that stands for itself.
     *
     * @param encoded the text as links hold it
     */
    record Literal(String text, String encoded) implements TemplatePart {

        public Literal(String text) {
            this(text, PercentEncoding.LITERAL.encode(text));
        }
    }

    /** <code>{name}</code> or <code>{name:regex}</code>. */
    record Variable(String name, @Nullable VariableRegex regex) implements TemplatePart {

        public boolean maySpan(char separator) {
            return regex != null && regex.maySpan(separator);
        }

        public boolean mayBeEmpty() {
            return regex != null && regex.acceptsEmpty();
        }
    }

    /** {@code [...]}, {@code [...]*} or {@code [...]+}. */
    record Group(List<TemplatePart> parts, Times times) implements TemplatePart {

        public Group {
            parts = List.copyOf(parts);
        }

        public int variableCount() {
            int count = 0;
            for (TemplatePart part : parts) {
                if (part instanceof Group group) {
                    count += group.variableCount();
                } else if (part instanceof Variable) {
                    count++;
                }
            }
            return count;
        }

        public Group with(List<TemplatePart> others) {
            return new Group(others, times);
        }
    }

    /** How often a group may stand. */
    enum Times {
        OPTIONAL("]"),
        ANY("]*"),
        AT_LEAST_ONCE("]+");

        final String closing;

        Times(String closing) {
            this.closing = closing;
        }

        public boolean repeats() {
            return this != OPTIONAL;
        }

        public boolean mayBeAbsent() {
            return this != AT_LEAST_ONCE;
        }
    }
}
