package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A path template as it was written.
 *
 * @param lithium whether it uses Lithium's <code>{:name}</code>, whose optional parts depend on the defaults
 */
public record ParsedTemplate(List<TemplatePart> parts, boolean lithium) {

    /** The pieces with Lithium's implied groups written out, given the names that have a default. */
    public List<TemplatePart> resolve(Set<String> defaulted) {
        if (!lithium) {
            return parts;
        }
        List<TemplatePart> head = new ArrayList<>(parts);
        List<TemplatePart> tail = List.of();
        while (!head.isEmpty() && head.get(head.size() - 1) instanceof TemplatePart.Variable variable) {
            boolean optional =
                    isArgs(variable) || variable.name().equals("action") || defaulted.contains(variable.name());
            TemplatePart.Literal separator = optional ? takeSeparator(head) : null;
            if (separator == null) {
                break;
            }
            tail = isArgs(variable)
                    ? TemplateParts.concat(
                            List.of(new TemplatePart.Group(List.of(separator, variable), TemplatePart.Times.ANY)), tail)
                    : List.of(new TemplatePart.Group(
                            TemplateParts.concat(List.of(separator, variable), tail), TemplatePart.Times.OPTIONAL));
        }
        return TemplateParts.concat(repeatInnerArgs(head), tail);
    }

    private static List<TemplatePart> repeatInnerArgs(List<TemplatePart> parts) {
        List<TemplatePart> result = new ArrayList<>();
        for (TemplatePart part : parts) {
            result.add(part);
            TemplatePart.Literal separator =
                    part instanceof TemplatePart.Variable variable && isArgs(variable) ? takeSeparator(result) : null;
            if (separator != null) {
                result.add(new TemplatePart.Group(List.of(separator, part), TemplatePart.Times.ANY));
            }
        }
        return result;
    }

    private static boolean isArgs(TemplatePart.Variable variable) {
        return variable.name().equals("args") && variable.regex() == null;
    }

    /**
     * Removes the last piece and the slash or dot before it, and returns that separator. Returns null and changes
     * nothing if there is none.
     */
    private static TemplatePart.@Nullable Literal takeSeparator(List<TemplatePart> parts) {
        int last = parts.size() - 1;
        if (last == 0) {
            parts.clear();
            return new TemplatePart.Literal("/");
        }
        if (!(parts.get(last - 1) instanceof TemplatePart.Literal before)
                || !(before.text().endsWith("/") || before.text().endsWith("."))) {
            return null;
        }
        int cut = before.text().length() - 1;
        parts.subList(last - 1, last + 1).clear();
        if (cut > 0) {
            parts.add(new TemplatePart.Literal(before.text().substring(0, cut)));
        }
        return new TemplatePart.Literal(before.text().substring(cut));
    }
}
