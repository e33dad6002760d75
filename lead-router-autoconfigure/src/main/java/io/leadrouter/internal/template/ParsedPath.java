package io.leadrouter.internal.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A path template as it was written.
 *
 * @param lithium whether it uses Lithium's <code>{:name}</code>, whose optional parts depend on the defaults
 */
public record ParsedPath(List<Part> parts, boolean lithium) {

    /** The pieces with Lithium's implied groups written out, given the names that have a default. */
    public List<Part> resolve(Set<String> defaulted) {
        if (!lithium) {
            return parts;
        }
        List<Part> head = new ArrayList<>(parts);
        List<Part> tail = List.of();
        while (!head.isEmpty() && head.get(head.size() - 1) instanceof Part.Variable variable) {
            boolean optional =
                    isArgs(variable) || variable.name().equals("action") || defaulted.contains(variable.name());
            Part.Literal separator = optional ? takeSeparator(head) : null;
            if (separator == null) {
                break;
            }
            tail = isArgs(variable)
                    ? Parts.concat(List.of(new Part.Group(List.of(separator, variable), Part.Times.ANY)), tail)
                    : List.of(new Part.Group(Parts.concat(List.of(separator, variable), tail), Part.Times.OPTIONAL));
        }
        return Parts.concat(repeatInnerArgs(head), tail);
    }

    private static List<Part> repeatInnerArgs(List<Part> parts) {
        List<Part> result = new ArrayList<>();
        for (Part part : parts) {
            result.add(part);
            Part.Literal separator =
                    part instanceof Part.Variable variable && isArgs(variable) ? takeSeparator(result) : null;
            if (separator != null) {
                result.add(new Part.Group(List.of(separator, part), Part.Times.ANY));
            }
        }
        return result;
    }

    private static boolean isArgs(Part.Variable variable) {
        return variable.name().equals("args") && variable.regex() == null;
    }

    /** Removes the last piece and the slash or dot before it, and returns that; or changes nothing and returns null. */
    private static Part.@Nullable Literal takeSeparator(List<Part> parts) {
        int last = parts.size() - 1;
        if (last == 0) {
            parts.clear();
            return new Part.Literal("/");
        }
        if (!(parts.get(last - 1) instanceof Part.Literal before)
                || !(before.text().endsWith("/") || before.text().endsWith("."))) {
            return null;
        }
        int cut = before.text().length() - 1;
        parts.subList(last - 1, last + 1).clear();
        if (cut > 0) {
            parts.add(new Part.Literal(before.text().substring(0, cut)));
        }
        return new Part.Literal(before.text().substring(cut));
    }
}
