package io.leadrouter.internal.inspect.views;

import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Works out what is known of the text that a Thymeleaf or SpEL expression gives. Nothing is evaluated. */
public final class Concatenations {

    private Concatenations() {}

    public static Branches of(String expression) {
        return of(Excerpt.of(expression));
    }

    static Branches of(Excerpt expression) {
        Branches read = read(expression);
        boolean hasLiteral = read.texts().stream()
                .anyMatch(text -> !text.isComputed() || !text.literalText().isEmpty());
        // Without a text in it, a sum may be one of numbers, and a conditional tells nothing.
        return hasLiteral || (read instanceof UrlText text && text.pieces().size() == 1)
                ? read
                : UrlText.inBase(expression.expression());
    }

    private static Branches read(Excerpt expression) {
        for (String opening : List.of("(", "${")) {
            Excerpt inner = expression.inside(opening);
            if (inner != null && !inner.startsWith("{")) {
                return of(inner.strip());
            }
        }
        Excerpt.Ternary ternary = expression.ternary();
        if (ternary != null) {
            return conditional(ternary);
        }
        List<Excerpt.Term> terms = expression.terms();
        return terms.size() == 1 && terms.get(0).excerpt().equals(expression)
                ? operand(expression)
                : sum(UrlText.EMPTY, terms);
    }

    private static UrlText operand(Excerpt expression) {
        Matcher preprocessed = Excerpt.PREPROCESSED.matcher(expression.text());
        if (preprocessed.lookingAt() && preprocessed.end() == expression.text().length()) {
            return UrlText.inBase(preprocessed.group(1).strip());
        }
        return UrlText.inBase(expression.isEmpty() ? "null" : expression.expression());
    }

    private static Branches conditional(Excerpt.Ternary ternary) {
        Excerpt first = ternary.condition();
        if (ternary.then() != null) {
            return new Branches.Conditional(first.expression(), of(ternary.then()), of(ternary.otherwise()));
        }
        // SpEL's ?: also passes over an empty text.
        String present = first.isSpel() ? "${(" + first.text() + " ?: null) != null}" : first.text() + " != null";
        return new Branches.Conditional(present, of(first), of(ternary.otherwise()));
    }

    /** Only the first conditional is divided: a second may depend on the first, and not all pairs of their branches exist. */
    static Branches sum(Branches start, List<Excerpt.Term> terms) {
        Branches sum = start;
        for (Excerpt.Term term : terms) {
            Branches read = term.isLiteral() ? literal(term.excerpt()) : of(term.excerpt());
            // After a prefix such as ${cdn ?: ''}, the fallback says little of where the URL leads.
            boolean mayDivide = sum instanceof UrlText
                    && (terms.size() == 1 || !term.excerpt().contains("?:"));
            Branches next = mayDivide || read instanceof UrlText
                    ? read
                    : UrlText.inBase(term.excerpt().expression());
            sum = sum.map(before -> next.map(before::plus));
        }
        return sum;
    }

    /** Preprocessing also fills in a literal. */
    static UrlText literal(Excerpt content) {
        String text = content.text();
        UrlText read = UrlText.EMPTY;
        int at = 0;
        for (Matcher part = Excerpt.PREPROCESSED.matcher(text); part.find(); at = part.end()) {
            read = read.plus(UrlText.literal(text.substring(at, part.start())))
                    .plus(UrlText.inBase(part.group(1).strip()));
        }
        return read.plus(UrlText.literal(text.substring(at)));
    }

    /** Reads the base of a link expression. Thymeleaf takes one that is no expression as text. */
    static Branches ofBase(Excerpt base) {
        if (Stream.of("'", "|", "(", "${", "*{", "#{").anyMatch(base::startsWith)) {
            return of(base);
        }
        // Where it looks like both, the rest counts as unknown.
        for (int at = base.start(); at < base.end(); at++) {
            Excerpt rest = base.between(at, base.end());
            if (Stream.of("'", "|", "+", "${", "*{", "#{").anyMatch(rest::startsWith)) {
                return literal(base.between(base.start(), at).strip()).plus(UrlText.inBase(rest.text()));
            }
        }
        return literal(base);
    }
}
