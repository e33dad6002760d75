package io.leadrouter.internal.template;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Operations on the pieces of a template. */
public final class Parts {

    private Parts() {}

    /** The variables from left to right, those in groups too. */
    public static List<Part.Variable> variables(List<Part> parts) {
        List<Part.Variable> variables = new ArrayList<>();
        for (Part part : parts) {
            if (part instanceof Part.Variable variable) {
                variables.add(variable);
            } else if (part instanceof Part.Group group) {
                variables.addAll(variables(group.parts()));
            }
        }
        return variables;
    }

    public static boolean hasVariable(List<Part> parts, String name) {
        return variables(parts).stream().anyMatch(variable -> variable.name().equals(name));
    }

    /** Puts another piece in the place of each variable. */
    public static List<Part> replaceVariables(List<Part> parts, Function<Part.Variable, Part> replacement) {
        List<Part> result = new ArrayList<>(parts.size());
        for (Part part : parts) {
            if (part instanceof Part.Variable variable) {
                result.add(replacement.apply(variable));
            } else {
                result.add(
                        part instanceof Part.Group group
                                ? group.with(replaceVariables(group.parts(), replacement))
                                : part);
            }
        }
        return result;
    }

    /** Makes the optional groups around a variable required. */
    public static List<Part> require(List<Part> parts, String variable) {
        List<Part> result = new ArrayList<>();
        for (Part part : parts) {
            if (part instanceof Part.Group group && !group.times().repeats() && hasVariable(group.parts(), variable)) {
                result.addAll(require(group.parts(), variable));
            } else {
                result.add(part);
            }
        }
        return result;
    }

    public static List<Part> concat(List<Part> first, List<Part> second) {
        List<Part> result = new ArrayList<>(first);
        result.addAll(second);
        return result;
    }

    /** Merges neighbouring literals and drops empty pieces. */
    static List<Part> tidy(List<Part> parts) {
        List<Part> result = new ArrayList<>(parts.size());
        for (Part part : parts) {
            int last = result.size() - 1;
            if (part instanceof Part.Group group) {
                List<Part> inner = tidy(group.parts());
                if (!inner.isEmpty()) {
                    result.add(group.with(inner));
                }
            } else if (part instanceof Part.Literal literal
                    && last >= 0
                    && result.get(last) instanceof Part.Literal before) {
                result.set(last, new Part.Literal(before.text() + literal.text()));
            } else if (!(part instanceof Part.Literal literal && literal.text().isEmpty())) {
                result.add(part);
            }
        }
        return List.copyOf(result);
    }

    /** Whether the first piece, inside any groups, is a literal that starts with the character. */
    static boolean startsWith(List<Part> parts, char c) {
        Part first = parts.isEmpty() ? null : parts.get(0);
        return first instanceof Part.Group group
                ? startsWith(group.parts(), c)
                : first instanceof Part.Literal literal && literal.text().charAt(0) == c;
    }

    /** The template's own spelling. */
    static String write(List<Part> parts, boolean withRegexes) {
        StringBuilder out = new StringBuilder();
        for (Part part : parts) {
            if (part instanceof Part.Literal literal) {
                for (int i = 0; i < literal.text().length(); i++) {
                    char c = literal.text().charAt(i);
                    boolean repeatsGroup = c == '+' && i == 0 && !out.isEmpty() && out.charAt(out.length() - 1) == ']';
                    if (repeatsGroup || TemplateParser.SYNTAX.indexOf(c) >= 0) {
                        out.append('\\');
                    }
                    out.append(c);
                }
            } else if (part instanceof Part.Variable variable) {
                out.append('{')
                        .append(variable.name())
                        .append(withRegexes && variable.regex() != null ? ":" + variable.regex() : "")
                        .append('}');
            } else if (part instanceof Part.Group group) {
                out.append('[').append(write(group.parts(), withRegexes)).append(group.times().closing);
            }
        }
        return out.toString();
    }
}
