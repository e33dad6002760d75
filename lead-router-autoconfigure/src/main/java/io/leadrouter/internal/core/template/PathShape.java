package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.ArrayList;
import java.util.List;

/**
 * One expansion of a template, as far as an index can follow it: literal text with gaps. Every path that a template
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
        List<TemplatePart> parts = template.parts();
        if (TemplateParts.hasNoGroup(parts)) {
            return List.of(flatten(template, parts));
        }
        // It stands for all that follows where a template is not expanded any further.
        TemplatePart rest = new TemplatePart.Variable("", VariableRegex.anything());
        return OptionalPartExpander.withOpenEnds(parts, MAX_SHAPES, rest).stream()
                .map(expansion -> flatten(template, expansion))
                .distinct()
                .toList();
    }

    /**
     * Returns this shape after a prefix of whole segments. The root keeps its slash: {@code /} below {@code /app} is
     * {@code /app/}.
     */
    public PathShape below(String prefix) {
        List<String> longer = new ArrayList<>(literals);
        longer.set(0, prefix + literals.get(0));
        return new PathShape(longer, slots, open, exact);
    }

    private static PathShape flatten(RouteTemplate template, List<TemplatePart> parts) {
        List<String> literals = new ArrayList<>();
        List<Integer> slots = new ArrayList<>();
        // Most literals are a single piece of the template, so a String needs no copy where a StringBuilder would.
        String literal = TemplateParts.startsWith(parts, '/') ? "" : "/";
        boolean open = false;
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
                    slots.add(template.slotOf(variable));
                    literal = "";
                    inGap = true;
                }
            }
        }
        literals.add(literal);
        return new PathShape(List.copyOf(literals), List.copyOf(slots), open, exact && !open);
    }
}
