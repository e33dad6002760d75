package io.leadrouter.internal.router;

import io.leadrouter.internal.link.PlainLink;
import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.match.RouteMatcher;
import io.leadrouter.internal.problem.Severity;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.DecodedPath;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The targets of a table whose links need neither a choice of route nor anything of the request but its prefix. */
final class Shortcuts {

    /** A null link marks a target that has no shortcut. */
    private record Shortcut(
            @Nullable PlainLink link, @Nullable Predicate<DecodedPath> rivals) {}

    private final RouteMatcher matcher;
    private final Surroundings surroundings;
    private final Site site;
    private final boolean checksCapture;

    /** By name or action, so it grows no larger than the table. */
    private final Map<String, Shortcut> known = new ConcurrentHashMap<>();

    Shortcuts(RouteMatcher matcher, Surroundings surroundings) {
        this.matcher = matcher;
        this.surroundings = surroundings;
        this.site = surroundings.settings().site();
        this.checksCapture = surroundings.settings().capturedLinks() != Severity.IGNORE;
    }

    /** What {@link WrittenLink#path} would give, or null if it takes that to tell. */
    @Nullable
    String path(String target, Map<String, ?> params) {
        Shortcut shortcut = known.get(target);
        if (shortcut == null) {
            shortcut = learn(target);
        }
        String path = shortcut == null || shortcut.link() == null
                ? null
                : shortcut.link().path(params);
        if (shortcut == null || path == null) {
            return null;
        }

        if (shortcut.rivals() != null && mayBeCaptured(path, shortcut.rivals())) {
            return null;
        }
        String prefix = site.prefix(surroundings.request());
        String based = site.prefixes().withBasePath(path);
        return prefix.isEmpty() ? based : prefix + based;
    }

    private static boolean mayBeCaptured(String path, Predicate<DecodedPath> rivals) {
        DecodedPath decoded = path.indexOf('%') < 0 ? DecodedPath.plain(path) : DecodedPath.parse(path);
        return decoded == null || rivals.test(decoded);
    }

    private @Nullable Shortcut learn(String target) {
        List<TableRoute> routes = matcher.table().find(target);
        if (routes.isEmpty()) {
            return null;
        }
        TableRoute route = routes.get(0);
        PlainLink link = routes.size() == 1 ? PlainLink.of(route) : null;
        Shortcut shortcut = new Shortcut(
                link, link != null && checksCapture ? matcher.rivalsOf(route, CapturedLinks.methodOf(route)) : null);
        known.put(target.intern(), shortcut);
        return shortcut;
    }
}
