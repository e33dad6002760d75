package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.List;

/**
 * One way to write a template, as far as an index can follow it: literal text with gaps. Every path that a template
 * matches fits one of its shapes.
 *
 * @param literals the text before each gap, and after the last
 * @param slots the variable that each gap starts with. A gap runs to the end of its segment, and may be empty.
 * @param open whether anything may follow the last literal
 * @param exact whether each gap is just one variable, so that its text is the value
 */
public record PathShape(List<String> literals, List<Integer> slots, boolean open, boolean exact) {

    /** The most shapes that one template expands to; the groups beyond that are left to {@link RouteTemplate#read}. */
    public static final int MAX_SHAPES = 64;

    /** The shapes of a path template, those with a group before those without it, as reading prefers them. */
    public static List<PathShape> of(RouteTemplate template) {
        if (firstGroup(template.parts()) == template.parts().size()) {
            return List.of(flatten(template, template.parts(), false));
        }
        for (int forks = Integer.numberOfTrailingZeros(MAX_SHAPES) * 2; ; forks--) {
            List<PathShape> shapes = new ArrayList<>();
            expand(template, List.of(), template.parts(), forks, shapes);
            if (shapes.size() <= MAX_SHAPES) {
                return shapes;
            }
        }
    }

    /** The shape of the same paths after a prefix of whole segments. It has a slash where the root has none. */
    public PathShape below(String prefix) {
        List<String> longer = new ArrayList<>(literals);
        longer.set(0, prefix + literals.get(0));
        return new PathShape(longer, slots, open, exact);
    }

    private static void expand(
            RouteTemplate template, List<TemplatePart> done, List<TemplatePart> parts, int forks, List<PathShape> out) {
        int at = firstGroup(parts);
        List<TemplatePart> head = TemplateParts.concat(done, parts.subList(0, at));
        if (at == parts.size() || forks == 0 || out.size() > MAX_SHAPES) {
            out.add(flatten(template, head, at < parts.size()));
            return;
        }
        TemplatePart.Group group = (TemplatePart.Group) parts.get(at);
        List<TemplatePart> rest = parts.subList(at + 1, parts.size());
        if (group.times().repeats()) {
            expand(template, head, TemplateParts.concat(group.parts(), List.of(group)), 0, out);
        } else {
            expand(template, head, TemplateParts.concat(group.parts(), rest), forks - 1, out);
        }
        if (group.times().mayBeAbsent()) {
            expand(template, head, rest, forks - 1, out);
        }
    }

    private static int firstGroup(List<TemplatePart> parts) {
        int at = 0;
        while (at < parts.size() && !(parts.get(at) instanceof TemplatePart.Group)) {
            at++;
        }
        return at;
    }

    private static PathShape flatten(RouteTemplate template, List<TemplatePart> parts, boolean cutShort) {
        List<String> literals = new ArrayList<>();
        List<Integer> slots = new ArrayList<>();
        // Most are one piece of the template, which then needs no copy.
        String literal = TemplateParts.startsWith(parts, '/') ? "" : "/";
        boolean open = cutShort;
        boolean exact = true;
        boolean inGap = false;
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal text) {
                int from = inGap ? text.text().indexOf('/') : 0;
                exact &= from == 0;
                inGap = from < 0;
                String piece = inGap ? "" : text.text().substring(from);
                literal = literal.isEmpty() ? piece : literal.concat(piece);
            } else if (part instanceof TemplatePart.Variable variable) {
                if (variable.maySpan('/')) {
                    open = true;
                    break;
                }
                exact &= !inGap && !variable.mayBeEmpty();
                if (!inGap) {
                    literals.add(literal);
                    slots.add(slotOf(template, variable));
                    literal = "";
                    inGap = true;
                }
            }
        }
        literals.add(literal);
        return new PathShape(List.copyOf(literals), List.copyOf(slots), open, exact && !open);
    }

    private static int slotOf(RouteTemplate template, TemplatePart.Variable variable) {
        int slot = 0;
        while (!template.slots().get(slot).name().equals(variable.name())) {
            slot++;
        }
        return slot;
    }
}
