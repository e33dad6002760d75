package io.leadrouter.internal.template;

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
public record Shape(List<String> literals, List<Integer> slots, boolean open, boolean exact) {

    /** The most shapes that one template expands to; the groups beyond that are left to {@link Template#read}. */
    public static final int MAX_SHAPES = 64;

    /** The shapes of a path template, those with a group before those without it, as reading prefers them. */
    public static List<Shape> of(Template template) {
        for (int forks = Integer.numberOfTrailingZeros(MAX_SHAPES) * 2; ; forks--) {
            List<Shape> shapes = new ArrayList<>();
            expand(template, List.of(), template.parts(), forks, shapes);
            if (shapes.size() <= MAX_SHAPES) {
                return shapes;
            }
        }
    }

    /** The shape of the same paths after a prefix of whole segments. It has a slash where the root has none. */
    public Shape below(String prefix) {
        List<String> longer = new ArrayList<>(literals);
        longer.set(0, prefix + literals.get(0));
        return new Shape(longer, slots, open, exact);
    }

    private static void expand(Template template, List<Part> done, List<Part> parts, int forks, List<Shape> out) {
        int at = 0;
        while (at < parts.size() && !(parts.get(at) instanceof Part.Group)) {
            at++;
        }
        List<Part> head = Parts.concat(done, parts.subList(0, at));
        if (at == parts.size() || forks == 0 || out.size() > MAX_SHAPES) {
            out.add(flatten(template, head, at < parts.size()));
            return;
        }
        Part.Group group = (Part.Group) parts.get(at);
        List<Part> rest = parts.subList(at + 1, parts.size());
        if (group.times().repeats()) {
            expand(template, head, Parts.concat(group.parts(), List.of(group)), 0, out);
        } else {
            expand(template, head, Parts.concat(group.parts(), rest), forks - 1, out);
        }
        if (group.times().mayBeAbsent()) {
            expand(template, head, rest, forks - 1, out);
        }
    }

    private static Shape flatten(Template template, List<Part> parts, boolean cutShort) {
        List<String> literals = new ArrayList<>();
        List<Integer> slots = new ArrayList<>();
        StringBuilder literal = new StringBuilder(Parts.startsWith(parts, '/') ? "" : "/");
        boolean open = cutShort;
        boolean exact = true;
        boolean inGap = false;
        for (Part part : parts) {
            if (part instanceof Part.Literal text) {
                int from = inGap ? text.text().indexOf('/') : 0;
                exact &= from == 0;
                inGap = from < 0;
                literal.append(inGap ? "" : text.text().substring(from));
            } else if (part instanceof Part.Variable variable) {
                if (variable.maySpan('/')) {
                    open = true;
                    break;
                }
                exact &= !inGap && !variable.mayBeEmpty();
                if (!inGap) {
                    literals.add(literal.toString());
                    slots.add(slotOf(template, variable));
                    literal.setLength(0);
                    inGap = true;
                }
            }
        }
        literals.add(literal.toString());
        return new Shape(List.copyOf(literals), List.copyOf(slots), open, exact && !open);
    }

    private static int slotOf(Template template, Part.Variable variable) {
        int slot = 0;
        while (!template.slots().get(slot).name().equals(variable.name())) {
            slot++;
        }
        return slot;
    }
}
