package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the path that a broken link was probably meant to have. */
final class NearestPath {

    /** @param segments with {@link LinkPath#UNKNOWN} for each variable */
    private record Candidate(List<String> segments, String pattern, Set<String> methods) {}

    /** {@link SpellingHints} allows four edits, and each changes the counts of two characters at most. */
    private static final int MAX_COUNT_DIFFERENCE = 8;

    private final List<Candidate> candidates = new ArrayList<>();

    /** Of two patterns that give a link the same path, the one that was added first wins. */
    void add(String prefix, RouteTemplate path, String pattern, Set<String> methods) {
        for (PathShape shape : PathShape.of(path)) {
            String glob = prefix + String.join(LinkPath.ANY, shape.literals()) + (shape.open() ? LinkPath.ANY : "");
            candidates.add(new Candidate(List.of(glob.split("/", -1)), prefix + pattern, methods));
        }
    }

    /** Returns a "Did you mean" sentence with a leading space, or an empty string if no path is near. */
    String hint(LinkPath link, Predicate<Set<String>> takesMethod, List<String> files) {
        String text = link.text();
        String[] segments = text.split("/", -1);
        // Each pattern by the path that it would give the link, with the link's own values filled in.
        Map<String, String> patterns = new HashMap<>();
        for (Candidate candidate : candidates) {
            String[] filled = candidate.segments().toArray(new String[0]);
            for (int i = 0; i < Math.min(filled.length, segments.length); i++) {
                filled[i] = filled[i].contains(LinkPath.ANY) && !segments[i].isEmpty() ? segments[i] : filled[i];
            }
            String path = String.join("/", filled);
            if (mayBeNear(text, path) && takesMethod.test(candidate.methods())) {
                patterns.putIfAbsent(path, candidate.pattern());
            }
        }
        files.stream().filter(file -> mayBeNear(text, file)).forEach(file -> patterns.putIfAbsent(file, file));
        // A pattern that gives exactly the link's path must have refused one of its values, so it is the last choice.
        String sameShape = patterns.remove(text);
        boolean mayEndEarlier = text.endsWith(LinkPath.ANY) && !text.endsWith("/" + LinkPath.ANY);
        return SpellingHints.nearest(mayEndEarlier ? text.substring(0, text.length() - 1) : text, patterns.keySet())
                .map(patterns::get)
                .or(() -> Optional.ofNullable(sameShape))
                .map(pattern -> " Did you mean '" + pattern + "'?")
                .orElse("");
    }

    /**
     * Rules out distant paths far more cheaply than the edit distance. It counts characters by their low bits, which
     * ignores case.
     */
    private static boolean mayBeNear(String first, String second) {
        int[] counts = new int[32];
        for (int i = 0; i < first.length(); i++) {
            counts[first.charAt(i) % counts.length]++;
        }
        for (int i = 0; i < second.length(); i++) {
            counts[second.charAt(i) % counts.length]--;
        }
        int difference = 0;
        for (int count : counts) {
            difference += Math.abs(count);
        }
        return difference <= MAX_COUNT_DIFFERENCE;
    }
}
