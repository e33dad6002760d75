package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a template as the paths that both OpenAPI and Spring's patterns can say: no groups and no regexes. */
public final class OptionalPartExpander {

    private OptionalPartExpander() {}

    /** One path for each choice of optional groups, the longest first. A repeated group stands once. */
    public static Collection<String> of(RouteTemplate template) {
        // To OpenAPI, paths that differ only by the names of variables are the same.
        Map<String, String> byShape = new LinkedHashMap<>();
        for (List<TemplatePart> way : ways(template.parts(), PathShape.MAX_SHAPES)) {
            String text = way.stream().map(OptionalPartExpander::spelling).collect(Collectors.joining());
            String path = text.startsWith("/") ? text : "/" + text;
            // Spring has no pattern for two variables with nothing between them.
            if (!path.contains("}{")) {
                byShape.putIfAbsent(path.replaceAll("\\{\\w+}", "{}"), path);
            }
        }
        return byShape.values();
    }

    /** The first ways to write some parts without groups, in the same order. */
    public static List<List<TemplatePart>> ways(List<TemplatePart> parts, int most) {
        List<List<TemplatePart>> heads = List.of(List.of());
        for (TemplatePart part : parts) {
            List<List<TemplatePart>> tails = ways(part, most);
            heads = heads.stream()
                    .flatMap(head -> tails.stream().map(tail -> TemplateParts.concat(head, tail)))
                    .limit(most)
                    .toList();
        }
        return heads;
    }

    private static List<List<TemplatePart>> ways(TemplatePart part, int most) {
        if (!(part instanceof TemplatePart.Group group)) {
            return List.of(List.of(part));
        }
        List<List<TemplatePart>> ways = new ArrayList<>(ways(group.parts(), most));
        if (group.times().mayBeAbsent()) {
            ways.add(List.of());
        }
        return ways;
    }

    private static String spelling(TemplatePart part) {
        return part instanceof TemplatePart.Variable variable
                ? "{" + variable.name() + "}"
                : ((TemplatePart.Literal) part).encoded().replace("*", "%2A");
    }
}
