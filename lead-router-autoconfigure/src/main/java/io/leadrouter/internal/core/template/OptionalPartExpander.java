package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a template once for each choice of its optional groups. */
public final class OptionalPartExpander {

    private OptionalPartExpander() {}

    /**
     * Returns the template's paths in the syntax that OpenAPI and Spring's patterns share, without regexes, the longest
     * first. A repeated group is written once.
     */
    public static Collection<String> of(RouteTemplate template) {
        // To OpenAPI, paths that differ only by the names of variables are the same.
        Map<String, String> byShape = new LinkedHashMap<>();
        for (List<TemplatePart> expansion : expansions(template.parts(), PathShape.MAX_SHAPES)) {
            String text = expansion.stream().map(OptionalPartExpander::spelling).collect(Collectors.joining());
            String path = text.startsWith("/") ? text : "/" + text;
            // Spring has no pattern for two variables with nothing between them.
            if (!path.contains("}{")) {
                byShape.putIfAbsent(path.replaceAll("\\{\\w+}", "{}"), path);
            }
        }
        return byShape.values();
    }

    /**
     * Returns up to {@code most} expansions, those with a group before those without it. A repeated group is written
     * once.
     */
    public static List<List<TemplatePart>> expansions(List<TemplatePart> parts, int most) {
        List<List<TemplatePart>> expansions = new ArrayList<>();
        expand(List.of(), parts, Integer.MAX_VALUE, null, most, expansions);
        return expansions;
    }

    /**
     * Returns up to {@code most} expansions that together cover every path of the parts. An expansion ends in
     * {@code rest} after the first round of a repeated group, or where expanding further would give too many.
     */
    public static List<List<TemplatePart>> withOpenEnds(List<TemplatePart> parts, int most, TemplatePart rest) {
        for (int groups = 2 * Integer.numberOfTrailingZeros(most); ; groups--) {
            List<List<TemplatePart>> expansions = new ArrayList<>();
            expand(List.of(), parts, groups, rest, most + 1, expansions);
            if (expansions.size() <= most) {
                return expansions;
            }
        }
    }

    /** @param groups how many more to expand before {@code rest} takes the place of what is left */
    private static void expand(
            List<TemplatePart> done,
            List<TemplatePart> parts,
            int groups,
            @Nullable TemplatePart rest,
            int most,
            List<List<TemplatePart>> out) {
        if (out.size() == most) {
            return;
        }
        int at = 0;
        while (at < parts.size() && !(parts.get(at) instanceof TemplatePart.Group)) {
            at++;
        }
        List<TemplatePart> head = TemplateParts.concat(done, parts.subList(0, at));
        if (at == parts.size() || (groups == 0 && rest != null)) {
            out.add(at == parts.size() || rest == null ? head : TemplateParts.concat(head, List.of(rest)));
            return;
        }
        TemplatePart.Group group = (TemplatePart.Group) parts.get(at);
        List<TemplatePart> after = parts.subList(at + 1, parts.size());
        boolean endsOpen = rest != null && group.times().repeats();
        expand(
                head,
                TemplateParts.concat(group.parts(), endsOpen ? List.of(group) : after),
                endsOpen ? 0 : groups - 1,
                rest,
                most,
                out);
        if (group.times().mayBeAbsent()) {
            expand(head, after, groups - 1, rest, most, out);
        }
    }

    private static String spelling(TemplatePart part) {
        return part instanceof TemplatePart.Variable variable
                ? "{" + variable.name() + "}"
                : ((TemplatePart.Literal) part).encoded().replace("*", "%2A");
    }
}
