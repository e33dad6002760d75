package io.leadrouter.internal.core.template;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a template as the paths that both OpenAPI and Spring's patterns can say: no groups and no regexes. */
public final class OptionalPartExpander {

    private OptionalPartExpander() {}

    /** One path for each choice of optional groups, the longest first. A repeated group stands once. */
    public static Collection<String> of(RouteTemplate template) {
        // To OpenAPI, paths that differ only by the names of variables are the same.
        Map<String, String> byShape = new LinkedHashMap<>();
        for (String text : spellings(template.parts())) {
            String path = text.startsWith("/") ? text : "/" + text;
            // Spring has no pattern for two variables with nothing between them.
            if (!path.contains("}{")) {
                byShape.putIfAbsent(path.replaceAll("\\{\\w+}", "{}"), path);
            }
        }
        return byShape.values();
    }

    private static List<String> spellings(List<TemplatePart> parts) {
        List<String> heads = List.of("");
        for (TemplatePart part : parts) {
            List<String> tails = spellings(part);
            heads = heads.stream()
                    .flatMap(head -> tails.stream().map(head::concat))
                    .limit(PathShape.MAX_SHAPES)
                    .toList();
        }
        return heads;
    }

    private static List<String> spellings(TemplatePart part) {
        if (part instanceof TemplatePart.Group group) {
            return Stream.concat(
                            spellings(group.parts()).stream(),
                            group.times().mayBeAbsent() ? Stream.of("") : Stream.empty())
                    .toList();
        }
        return List.of(
                part instanceof TemplatePart.Variable variable
                        ? "{" + variable.name() + "}"
                        : ((TemplatePart.Literal) part).encoded().replace("*", "%2A"));
    }
}
