package io.leadrouter.internal.inspect.views;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A part of an expression, which knows where it stands.
 *
 * @param written the whole expression
 * @param masked the same with {@link LinkPath#UNKNOWN} over each preprocessed part, whose quotes and brackets are not the expression's
 * @param isSpel whether the part stands inside <code>${...}</code>
 */
record Excerpt(String written, String masked, int start, int end, boolean isSpel) {

    /**
     * The parts of {@code condition ? then : otherwise}.
     *
     * @param then null in {@code condition ?: otherwise}
     */
    record Ternary(Excerpt condition, @Nullable Excerpt then, Excerpt otherwise) {}

    /** An operand of a concatenation. The excerpt of a literal is without its quotes. */
    record Term(Excerpt excerpt, boolean isLiteral) {}

    static final Pattern PREPROCESSED = Pattern.compile("(?s)__(.*?)__");

    static Excerpt of(String expression) {
        String masked = expression.contains("__")
                ? PREPROCESSED
                        .matcher(expression)
                        .replaceAll(part -> LinkPath.ANY.repeat(part.group().length()))
                : expression;
        return new Excerpt(expression, masked, 0, expression.length(), false).strip();
    }

    String text() {
        return written.substring(start, end);
    }

    /** Returns it as a Thymeleaf expression. */
    String expression() {
        return isSpel ? "${" + text() + "}" : text();
    }

    boolean isEmpty() {
        return start >= end;
    }

    boolean contains(String text) {
        return masked.substring(start, end).contains(text);
    }

    boolean startsWith(String text) {
        return end - start >= text.length() && masked.startsWith(text, start);
    }

    Excerpt between(int from, int to) {
        return new Excerpt(written, masked, from, Math.max(from, to), isSpel);
    }

    Excerpt strip() {
        int from = start;
        int to = end;
        while (from < to && Character.isWhitespace(masked.charAt(from))) {
            from++;
        }
        while (from < to && Character.isWhitespace(masked.charAt(to - 1))) {
            to--;
        }
        return between(from, to);
    }

    /** Returns what it holds if it is one pair of quotes or brackets that begins with {@code opening}; else null. */
    @Nullable
    Excerpt inside(String opening) {
        if (!startsWith(opening) || Brackets.endOf(masked, start + opening.length() - 1) != end - 1) {
            return null;
        }
        return new Excerpt(written, masked, start + opening.length(), end - 1, isSpel || opening.equals("${"));
    }

    /** Returns the first position of a character outside all quotes and brackets, or -1. */
    int indexOf(char wanted, int from) {
        return Brackets.indexOf(masked, wanted, from, end);
    }

    List<Excerpt> split(char separator) {
        List<Excerpt> parts = new ArrayList<>();
        int from = start;
        for (int at; (at = indexOf(separator, from)) >= 0; from = at + 1) {
            parts.add(between(from, at).strip());
        }
        parts.add(between(from, end).strip());
        return parts;
    }

    /** Returns null if it is no conditional. */
    @Nullable
    Ternary ternary() {
        int mark = questionMarkFrom(start);
        if (mark < 0) {
            return null;
        }
        Excerpt condition = between(start, mark).strip();
        if (masked.startsWith("?:", mark)) {
            return new Ternary(condition, null, between(mark + 2, end).strip());
        }
        int colon = indexOf(':', mark);
        // Each conditional in the first branch has a colon of its own.
        for (int inner = questionMarkFrom(mark + 1); inner >= 0 && inner < colon; inner = questionMarkFrom(inner + 1)) {
            colon = indexOf(':', colon + 1);
        }
        return colon < 0
                ? new Ternary(condition, between(mark + 1, end).strip(), between(end, end))
                : new Ternary(
                        condition,
                        between(mark + 1, colon).strip(),
                        between(colon + 1, end).strip());
    }

    /** SpEL's {@code ?.} and {@code .?[} are no conditionals. */
    private int questionMarkFrom(int from) {
        int mark = indexOf('?', from);
        while (mark >= 0 && (masked.startsWith("?.", mark) || masked.startsWith("?[", mark))) {
            mark = indexOf('?', mark + 1);
        }
        return mark;
    }

    /** Returns the operands of its top-level {@code +}, and in the place of a <code>|…|</code> its texts and expressions. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (Excerpt operand : split('+')) {
            Excerpt quoted = operand.contains("\\") ? null : operand.inside("'");
            Excerpt substitution = isSpel ? null : operand.inside("|");
            if (substitution != null) {
                substitution.addSubstituted(terms);
            } else {
                terms.add(quoted == null ? new Term(operand, false) : new Term(quoted, true));
            }
        }
        return terms;
    }

    private void addSubstituted(List<Term> terms) {
        int literal = start;
        for (int at = start; at < end; at++) {
            if (masked.startsWith("{", at + 1) && "$*#@".indexOf(masked.charAt(at)) >= 0) {
                int after = Math.min(Brackets.endOf(masked, at + 1) + 1, end);
                terms.add(new Term(between(literal, at), true));
                terms.add(new Term(between(at, after), false));
                literal = after;
                at = after - 1;
            }
        }
        terms.add(new Term(between(literal, end), true));
        terms.removeIf(term -> term.isLiteral() && term.excerpt().isEmpty());
    }
}
