package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Operations on the pieces of a template. */
public final class TemplateParts {

    private static final Pattern BEFORE_SLASH = Pattern.compile("(?=/)");

    private TemplateParts() {}

    /** The variables from left to right, those in groups too. */
    public static List<TemplatePart.Variable> variables(List<TemplatePart> parts) {
        List<TemplatePart.Variable> variables = new ArrayList<>();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Variable variable) {
                variables.add(variable);
            } else if (part instanceof TemplatePart.Group group) {
                variables.addAll(variables(group.parts()));
            }
        }
        return variables;
    }

    public static boolean hasVariable(List<TemplatePart> parts, String name) {
        return variables(parts).stream().anyMatch(variable -> variable.name().equals(name));
    }

    public static boolean hasNoGroup(List<TemplatePart> parts) {
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Group) {
                return false;
            }
        }
        return true;
    }

    public static boolean hasRepeatedGroup(List<TemplatePart> parts) {
        return parts.stream()
                .anyMatch(part -> part instanceof TemplatePart.Group group
                        && (group.times().repeats() || hasRepeatedGroup(group.parts())));
    }

    /** Puts another piece in the place of each variable. */
    public static List<TemplatePart> replaceVariables(
            List<TemplatePart> parts, Function<TemplatePart.Variable, TemplatePart> replacement) {
        List<TemplatePart> result = new ArrayList<>(parts.size());
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Variable variable) {
                result.add(replacement.apply(variable));
            } else {
                result.add(
                        part instanceof TemplatePart.Group group
                                ? group.with(replaceVariables(group.parts(), replacement))
                                : part);
            }
        }
        return result;
    }

    /** Makes the optional groups around a variable required. */
    public static List<TemplatePart> require(List<TemplatePart> parts, String variable) {
        List<TemplatePart> result = new ArrayList<>();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Group group
                    && !group.times().repeats()
                    && hasVariable(group.parts(), variable)) {
                result.addAll(require(group.parts(), variable));
            } else {
                result.add(part);
            }
        }
        return result;
    }

    public static List<TemplatePart> concat(List<TemplatePart> first, List<TemplatePart> second) {
        List<TemplatePart> result = new ArrayList<>(first);
        result.addAll(second);
        return result;
    }

    /**
     * Splits a path into its segments, each with the slash that starts it. A group is not split: it starts a segment if it
     * starts with a slash, and else belongs to the one before.
     */
    public static List<List<TemplatePart>> segments(List<TemplatePart> parts) {
        List<List<TemplatePart>> segments = new ArrayList<>();
        for (TemplatePart part : tidy(parts)) {
            List<? extends TemplatePart> pieces = part instanceof TemplatePart.Literal literal
                    ? BEFORE_SLASH
                            .splitAsStream(literal.text())
                            .map(TemplatePart.Literal::new)
                            .toList()
                    : List.of(part);
            for (TemplatePart piece : pieces) {
                if (segments.isEmpty() || startsWith(List.of(piece), '/')) {
                    segments.add(new ArrayList<>());
                }
                segments.get(segments.size() - 1).add(piece);
            }
        }
        return segments;
    }

    /** Returns a segment without the slash that starts it. */
    public static List<TemplatePart> withoutSlash(List<TemplatePart> segment) {
        return segment.get(0) instanceof TemplatePart.Literal first
                        && first.text().startsWith("/")
                ? tidy(concat(
                        List.of(new TemplatePart.Literal(first.text().substring(1))),
                        segment.subList(1, segment.size())))
                : segment;
    }

    /** Merges neighbouring literals and drops empty pieces. */
    static List<TemplatePart> tidy(List<TemplatePart> parts) {
        if (isFlatAndTidy(parts)) {
            return List.copyOf(parts);
        }
        List<TemplatePart> result = new ArrayList<>(parts.size());
        for (TemplatePart part : parts) {
            int last = result.size() - 1;
            if (part instanceof TemplatePart.Group group) {
                List<TemplatePart> inner = tidy(group.parts());
                if (!inner.isEmpty()) {
                    result.add(group.with(inner));
                }
            } else if (part instanceof TemplatePart.Literal literal
                    && last >= 0
                    && result.get(last) instanceof TemplatePart.Literal before) {
                result.set(last, new TemplatePart.Literal(before.text() + literal.text()));
            } else if (!(part instanceof TemplatePart.Literal literal
                    && literal.text().isEmpty())) {
                result.add(part);
            }
        }
        return List.copyOf(result);
    }

    private static boolean isFlatAndTidy(List<TemplatePart> parts) {
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof TemplatePart.Group
                    || (parts.get(i) instanceof TemplatePart.Literal literal
                            && (literal.text().isEmpty()
                                    || (i > 0 && parts.get(i - 1) instanceof TemplatePart.Literal)))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the first piece, inside any groups, is a literal that starts with the character. */
    static boolean startsWith(List<TemplatePart> parts, char c) {
        TemplatePart first = parts.isEmpty() ? null : parts.get(0);
        return first instanceof TemplatePart.Group group
                ? startsWith(group.parts(), c)
                : first instanceof TemplatePart.Literal literal
                        && literal.text().charAt(0) == c;
    }

    /** Returns the parts in template syntax. */
    public static String write(List<TemplatePart> parts, boolean withRegexes) {
        StringBuilder out = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                for (int i = 0; i < literal.text().length(); i++) {
                    char c = literal.text().charAt(i);
                    boolean repeatsGroup = c == '+' && i == 0 && !out.isEmpty() && out.charAt(out.length() - 1) == ']';
                    if (repeatsGroup || RouteTemplateParser.SYNTAX.indexOf(c) >= 0) {
                        out.append('\\');
                    }
                    out.append(c);
                }
            } else if (part instanceof TemplatePart.Variable variable) {
                out.append('{')
                        .append(variable.name())
                        .append(withRegexes && variable.regex() != null ? ":" + variable.regex() : "")
                        .append('}');
            } else if (part instanceof TemplatePart.Group group) {
                out.append('[').append(write(group.parts(), withRegexes)).append(group.times().closing);
            }
        }
        return out.toString();
    }
}
