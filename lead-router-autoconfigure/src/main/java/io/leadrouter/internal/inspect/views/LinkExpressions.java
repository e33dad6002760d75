package io.leadrouter.internal.inspect.views;

import io.leadrouter.internal.mvc.thymeleaf.LinkExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what may be a URL in a Thymeleaf expression: each <code>@{...}</code>, and each text that is the value of something. */
public final class LinkExpressions {

    /** What a found expression is to the value that it stands in. */
    public enum Role {
        /** All of it, or of one of its branches. */
        VALUE,
        /** A whole URL among other text, as in <code>|url(@{/a})|</code>, or an operand of a comparison. */
        EMBEDDED,
        /** The start of a URL whose rest is not known. */
        START,
        /** What follows something else in a URL. */
        REST
    }

    /**
     * Where a value goes.
     *
     * @param callee what stands before the list of arguments that it is in; empty outside one
     * @param name that before its {@code =}; else empty
     */
    public record Destination(String callee, int position, String name) {
        public static final Destination ATTRIBUTE = new Destination("", 0, "");
    }

    /**
     * One expression, with its place in the whole.
     *
     * @param isLink whether it is a <code>@{...}</code>, with anything that is appended to it, and so gets the context path
     * @param parameters a link's list without the parentheses
     */
    public record Found(
            int start, int end, Branches url, boolean isLink, String parameters, Role role, Destination destination) {}

    private static final Pattern ASSIGNED = Pattern.compile("(?s)[^?]*[^?!<>=]");

    private final List<Found> found = new ArrayList<>();

    private LinkExpressions() {}

    /** Reads the value of an attribute, which for {@code isList} is a list of assignments, as in {@code th:with}. */
    public static List<Found> in(String expression, boolean isList) {
        LinkExpression.checkNesting(expression);
        LinkExpressions finder = new LinkExpressions();
        if (isList) {
            finder.visitList(Excerpt.of(expression), "");
        } else {
            finder.visit(Excerpt.of(expression), Role.VALUE, Destination.ATTRIBUTE);
        }
        return finder.found;
    }

    private void visitList(Excerpt list, String callee) {
        List<Excerpt> items = list.split(',');
        for (int position = 0; position < items.size(); position++) {
            Excerpt item = items.get(position);
            int equals = item.indexOf('=', item.start());
            String name = item.between(item.start(), equals).text();
            boolean assigns = ASSIGNED.matcher(name).matches()
                    && !item.between(equals, item.end()).startsWith("==");
            visit(
                    assigns ? item.between(equals + 1, item.end()).strip() : item,
                    Role.VALUE,
                    new Destination(
                            callee, position, assigns ? name.replace("'", "").strip() : ""));
        }
    }

    private void visit(Excerpt expression, Role role, Destination destination) {
        Excerpt group = expression.inside("(");
        Excerpt.Ternary ternary = expression.ternary();
        List<Excerpt.Term> terms = expression.terms();
        if (group != null) {
            visit(group.strip(), role, destination);
        } else if (ternary != null) {
            visit(ternary.condition(), ternary.then() == null ? role : Role.EMBEDDED, destination);
            if (ternary.then() != null) {
                visit(ternary.then(), role, destination);
            }
            visit(ternary.otherwise(), role, destination);
        } else if (expression.inside("@{") != null) {
            addLink(expression, expression, List.of(), role, destination);
        } else if (expression.contains("@{") && !terms.get(0).excerpt().equals(expression)) {
            visitSum(expression, terms, role, destination);
        } else if (expression.contains("@{")
                || expression.startsWith("~{")
                || expression.indexOf(':', expression.start()) >= 0) {
            visitBrackets(expression, destination);
        } else if (role == Role.VALUE && !expression.isEmpty()) {
            found.add(new Found(
                    expression.start(), expression.end(), Concatenations.of(expression), false, "", role, destination));
        }
    }

    private void visitSum(Excerpt sum, List<Excerpt.Term> terms, Role role, Destination destination) {
        Excerpt first = terms.get(0).excerpt();
        Excerpt link = terms.get(0).isLiteral() ? null : first.inside("@{");
        List<Excerpt.Term> rest = terms.subList(1, terms.size());
        if (link != null
                && baseOf(link.strip()).equals(link.strip())
                && (rest.isEmpty() || continuesUrl(rest.get(0)))
                && rest.stream().noneMatch(term -> term.excerpt().contains("@{"))) {
            addLink(sum, first, rest, role, destination);
            return;
        }
        for (int i = 0; i < terms.size(); i++) {
            Role own = Role.EMBEDDED;
            if (i == 0 ? role == Role.REST : endsInUrl(terms.get(i - 1))) {
                own = Role.REST;
            } else if (i == terms.size() - 1 ? role == Role.START : continuesUrl(terms.get(i + 1))) {
                own = Role.START;
            }
            if (!terms.get(i).isLiteral()) {
                visit(terms.get(i).excerpt(), own, destination);
            }
        }
    }

    /** A text that ends in a quote, a bracket or a space, such as {@code url(}, starts no URL. */
    private static boolean endsInUrl(Excerpt.Term term) {
        return !term.isLiteral() || term.excerpt().text().matches("(?sU).*[\\w}/.-]|\\s+");
    }

    private static boolean continuesUrl(Excerpt.Term term) {
        return !term.isLiteral() || term.excerpt().text().matches("(?s)[^\\s'\"),;].*");
    }

    /** Looks into an expression of another form, such as a comparison, a message or a fragment with its arguments. */
    private void visitBrackets(Excerpt expression, Destination destination) {
        String text = expression.masked();
        for (int at = expression.start(); at < expression.end(); at++) {
            char opening = text.charAt(at);
            if ("'|({".indexOf(opening) < 0) {
                continue;
            }
            int close = Brackets.endOf(text, at);
            if (close >= expression.end()) {
                return;
            }
            char before = at == expression.start() ? ' ' : text.charAt(at - 1);
            if (opening == '(') {
                visitList(
                        expression.between(at + 1, close),
                        expression.between(expression.start(), at).text() + "(");
            } else if (opening == '|' || (opening == '{' && before == '@')) {
                visit(expression.between(opening == '|' ? at : at - 1, close + 1), Role.EMBEDDED, destination);
            } else if (opening == '{' && before != '$' && before != '*') {
                visitBrackets(expression.between(at + 1, close), destination);
            }
            at = close;
        }
    }

    private void addLink(Excerpt whole, Excerpt link, List<Excerpt.Term> appended, Role role, Destination destination) {
        Excerpt content = link.between(link.start() + 2, link.end() - 1).strip();
        Excerpt base = baseOf(content);
        Excerpt list = content.between(base.end(), content.end()).strip().inside("(");
        found.add(new Found(
                whole.start(),
                whole.end(),
                Concatenations.sum(Concatenations.ofBase(base), appended),
                true,
                list == null ? "" : list.text().strip(),
                role,
                destination));
    }

    /** Returns what stands between the braces of a link expression, up to its list of parameters. */
    private static Excerpt baseOf(Excerpt link) {
        for (int open = link.indexOf('(', link.start()); open >= 0; ) {
            int close = Brackets.endOf(link.masked(), open);
            Excerpt base = link.between(link.start(), open).strip();
            if (close == link.end() - 1 && base.text().matches("(?s).*[^+:?]")) {
                return base;
            }
            open = link.indexOf('(', close + 1);
        }
        return link;
    }
}
