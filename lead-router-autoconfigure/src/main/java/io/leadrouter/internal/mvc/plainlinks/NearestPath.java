package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds the path that a broken link was probably meant to have. */
final class NearestPath {

    private final String[] segments;

    /** Each pattern by the path that it would give the link, with the link's own values filled in. */
    private final Map<String, String> patterns = new HashMap<>();

    private final LinkPath link;

    NearestPath(LinkPath link) {
        this.link = link;
        this.segments = link.text().split("/", -1);
    }

    /** Of two patterns that are as near, the one that was offered first wins. */
    void offer(String prefix, RouteTemplate path, String pattern) {
        for (PathShape shape : PathShape.of(path)) {
            String[] own = (prefix + String.join(LinkPath.ANY, shape.literals()) + (shape.open() ? LinkPath.ANY : ""))
                    .split("/", -1);
            for (int i = 0; i < Math.min(own.length, segments.length); i++) {
                own[i] = own[i].contains(LinkPath.ANY) && !segments[i].isEmpty() ? segments[i] : own[i];
            }
            patterns.putIfAbsent(String.join("/", own), prefix + pattern);
        }
    }

    void offerFile(String path) {
        patterns.putIfAbsent(path, path);
    }

    /** A sentence to append, with its leading space, or nothing if no path is near. */
    String hint() {
        // A pattern that has the link's very shape turns down one of its values.
        String sameShape = patterns.remove(link.text());
        String text = link.text().endsWith(LinkPath.ANY) && !link.text().endsWith("/" + LinkPath.ANY)
                ? link.text().substring(0, link.text().length() - 1)
                : link.text();
        return SpellingHints.nearest(text, patterns.keySet())
                .map(patterns::get)
                .or(() -> Optional.ofNullable(sameShape))
                .map(pattern -> " Did you mean '" + pattern + "'?")
                .orElse("");
    }
}
