package io.leadrouter.internal.tools.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Routes whose templates go on with the same literal segments, or one route alone.
 *
 * @param prefix those segments
 */
record PrefixGroup(String prefix, List<ImportedRoute> routes) {

    /** Not before a last slash, since a group would join "/" to its prefix without it. */
    private static final Pattern LITERAL_SEGMENT = Pattern.compile("/[^/{\\[\\\\]+(?=$|/.|\\[/)");

    /**
     * Gathers routes by their next segment. No route changes places with another that could take its requests.
     *
     * @param done the length of what all templates have before that segment
     */
    static List<PrefixGroup> of(List<ImportedRoute> routes, int done) {
        List<PrefixGroup> groups = new ArrayList<>();
        IdentityHashMap<ImportedRoute, Overlap> overlaps = new IdentityHashMap<>();
        BiPredicate<ImportedRoute, ImportedRoute> overlap =
                (one, other) -> overlaps.computeIfAbsent(one, absent -> Overlap.of(one.endpoint()))
                        .with(overlaps.computeIfAbsent(other, absent -> Overlap.of(other.endpoint())));
        Map<String, PrefixGroup> last = new HashMap<>();
        for (ImportedRoute route : routes) {
            PrefixGroup alone = new PrefixGroup(segmentOf(route, done), new ArrayList<>(List.of(route)));
            PrefixGroup own = alone.prefix.isEmpty() ? null : last.get(alone.prefix);
            if (own != null && makeRoom(groups, own, alone, overlap)) {
                own.routes.add(route);
            } else {
                last.put(alone.prefix, alone);
                groups.add(alone);
            }
        }
        return groups.stream().map(group -> group.longest(done)).toList();
    }

    /**
     * Lets a new route join its group. Where later routes must stay before it, the whole group moves to the end, if it can.
     * Otherwise a prefix such as {@code /owners} would stand twice, around a <code>/{page}/edit</code>.
     */
    private static boolean makeRoom(
            List<PrefixGroup> groups,
            PrefixGroup own,
            PrefixGroup joining,
            BiPredicate<ImportedRoute, ImportedRoute> overlap) {
        List<PrefixGroup> later = groups.subList(groups.lastIndexOf(own) + 1, groups.size());
        if (later.stream().noneMatch(other -> other.overlaps(joining, overlap))) {
            return true;
        }
        if (later.stream().anyMatch(other -> other.overlaps(own, overlap))) {
            return false;
        }
        Collections.rotate(groups.subList(groups.lastIndexOf(own), groups.size()), -1);
        return true;
    }

    private boolean overlaps(PrefixGroup other, BiPredicate<ImportedRoute, ImportedRoute> overlap) {
        return (prefix.isEmpty() || other.prefix.isEmpty())
                && routes.stream().anyMatch(route -> other.routes.stream().anyMatch(each -> overlap.test(route, each)));
    }

    /** The GET and the POST of one path read better as two lines than as a group. */
    boolean hasSeveralPaths() {
        return routes.stream().map(ImportedRoute::template).distinct().count() > 1;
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

    /** Returns the next segment if it is literal; else an empty text. */
    private static String segmentOf(ImportedRoute route, int start) {
        Matcher segment = LITERAL_SEGMENT
                .matcher(route.template())
                .region(start, route.template().length());
        return segment.lookingAt() ? segment.group() : "";
    }
}
