package io.leadrouter.internal.tools.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Routes whose templates go on with the same whole segments, or one route alone.
 *
 * @param prefix those segments
 */
record PrefixGroup(String prefix, List<ImportedRoute> routes) {

    /**
     * Gathers routes by their next segment. A route joins an earlier group only if it passes none that could take its requests.
     *
     * @param done the length of what all templates have before that segment
     */
    static List<PrefixGroup> of(List<ImportedRoute> routes, int done) {
        List<PrefixGroup> groups = new ArrayList<>();
        IdentityHashMap<ImportedRoute, Overlap> overlaps = new IdentityHashMap<>();
        Function<ImportedRoute, Overlap> overlapOf =
                route -> overlaps.computeIfAbsent(route, absent -> Overlap.of(route.endpoint()));
        Map<String, Integer> last = new HashMap<>();
        for (ImportedRoute route : routes) {
            String segment = segmentOf(route, done);
            Integer own = segment.isEmpty() ? null : last.get(segment);
            if (own != null
                    && groups.subList(own + 1, groups.size()).stream()
                            .filter(later -> !isLiteral(segment) || !isLiteral(later.prefix))
                            .flatMap(later -> later.routes.stream())
                            .noneMatch(other -> overlapOf.apply(other).with(overlapOf.apply(route)))) {
                groups.get(own).routes.add(route);
            } else {
                last.put(segment, groups.size());
                groups.add(new PrefixGroup(segment, new ArrayList<>(List.of(route))));
            }
        }
        return groups.stream().map(group -> group.longest(done)).toList();
    }

    private static boolean isLiteral(String segment) {
        return segment.matches("/[^{\\[]+");
    }

    /** Takes further segments into the prefix while all routes share them. */
    private PrefixGroup longest(int done) {
        Set<String> next = routes.stream()
                .map(route -> segmentOf(route, done + prefix.length()))
                .collect(Collectors.toSet());
        return routes.size() > 1 && next.size() == 1 && !next.contains("")
                ? new PrefixGroup(prefix + next.iterator().next(), routes).longest(done)
                : this;
    }

    /** Returns an empty text where the template ends, goes on with an optional part, or has only a trailing slash after the segment. */
    private static String segmentOf(ImportedRoute route, int start) {
        String template = route.template();
        if (!template.startsWith("/", start) || template.length() == start + 1) {
            return "";
        }
        int depth = 0;
        for (int at = start + 1; at < template.length(); at++) {
            char c = template.charAt(at);
            if (depth == 0 && (c == '/' || template.startsWith("[/", at))) {
                // A group would join "/" to its prefix without the slash.
                return at == template.length() - 1 || at == start + 1 ? "" : template.substring(start, at);
            }
            depth += "{[".indexOf(c) >= 0 ? 1 : 0;
            depth -= "}]".indexOf(c) >= 0 ? 1 : 0;
        }
        return template.substring(start);
    }
}
