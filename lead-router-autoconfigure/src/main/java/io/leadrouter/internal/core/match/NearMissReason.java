package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells how a path just misses a template. */
public final class NearMissReason {

    private NearMissReason() {}

    public static String ofMethod(TableRoute route, String method) {
        return route.methods().isEmpty()
                ? "it does not name the method " + method
                : "it takes the method " + String.join(" or ", route.methods()) + ", not " + method;
    }

    /**
     * Returns null if the path is not near.
     *
     * @param guess whether to look for misspelt segments too
     */
    public static @Nullable String of(RouteTemplate template, DecodedPath path, boolean guess) {
        String regex = failedRegex(template, path);
        if (regex != null) {
            return regex;
        }
        DecodedPath other = path.withOtherEnding();
        if (other != null && template.read(other) != null) {
            return other.text().endsWith("/")
                    ? "it ends in a slash, and the path does not"
                    : "the path ends in a slash, and it does not";
        }
        return guess ? misspelling(template, path) : null;
    }

    /**
     * Describes the regex that keeps the path from matching, or returns null. It matches again without each regex, and
     * then without all of them.
     */
    private static @Nullable String failedRegex(RouteTemplate template, DecodedPath path) {
        List<RouteTemplate> relaxed = new ArrayList<>();
        for (RouteTemplate.Slot slot : template.slots()) {
            if (slot.regex() != null) {
                relaxed.add(template.replaceVariables(variable ->
                        variable.name().equals(slot.name()) ? new TemplatePart.Variable(slot.name(), null) : variable));
            }
        }
        if (relaxed.size() > 1) {
            relaxed.add(template.replaceVariables(variable -> new TemplatePart.Variable(variable.name(), null)));
        }
        for (RouteTemplate loose : relaxed) {
            @Nullable Object[] values = loose.read(path);
            for (int i = 0; values != null && i < values.length; i++) {
                RouteTemplate.Slot slot = template.slots().get(i);
                for (Object value : values[i] instanceof List<?> items
                        ? items
                        : Stream.ofNullable(values[i]).toList()) {
                    if (slot.regex() != null && !slot.regex().matches(value.toString())) {
                        return "\"" + value + "\" does not match " + slot.regex() + ", the regex of " + slot.name();
                    }
                }
            }
        }
        return null;
    }

    private static @Nullable String misspelling(RouteTemplate template, DecodedPath path) {
        String[] given = path.masked().split("/", -1);
        for (PathShape shape : PathShape.of(template)) {
            String[] declared = String.join("\0", shape.literals()).split("/", -1);
            if (shape.open() || declared.length != given.length) {
                continue;
            }
            int[] differing = IntStream.range(0, given.length)
                    .filter(i -> declared[i].indexOf('\0') < 0 && !declared[i].equals(given[i]))
                    .toArray();
            if (differing.length == 1
                    && !declared[differing[0]].isEmpty()
                    && SpellingHints.nearest(given[differing[0]], List.of(declared[differing[0]]))
                            .isPresent()) {
                String wanted = declared[differing[0]];
                String found = given[differing[0]];
                return "it has \"" + wanted + "\" where the path has \"" + found + "\""
                        + (wanted.equalsIgnoreCase(found) ? ", and paths are case-sensitive" : "");
            }
        }
        return null;
    }
}
