package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The targets of a table whose links need neither a choice of route nor anything of the request but its prefix. */
final class SimpleLinkCache {

    /** A null link marks a target that has no shortcut. */
    private record Shortcut(
            @Nullable SimpleLinkTemplate link, @Nullable Predicate<DecodedPath> rivals) {}

    private final RouteMatcher matcher;
    private final LinkContext routerContext;
    private final ValueFormatterFactory formatters;
    private final BaseUrl site;
    private final boolean persistsQuery;
    private final boolean checksCapture;

    /** By name or action, so it grows no larger than the table. */
    private final Map<String, Shortcut> known = new ConcurrentHashMap<>();

    SimpleLinkCache(
            RouteMatcher matcher,
            LinkContext routerContext,
            ValueFormatterFactory formatters,
            BaseUrl site,
            boolean checksCapture) {
        this.matcher = matcher;
        this.routerContext = routerContext;
        this.formatters = formatters;
        this.site = site;
        this.persistsQuery = matcher.table().routes().stream()
                .anyMatch(route -> !route.options().persistQuery().isEmpty());
        this.checksCapture = checksCapture;
    }

    /** What {@link ResolvedLink#path} would give, or null if it takes that to tell. */
    @Nullable
    String path(String target, Map<String, ?> params) {
        Shortcut simpleLink = known.get(target);
        if (simpleLink == null) {
            simpleLink = learn(target);
        }
        String path = simpleLink == null || simpleLink.link() == null
                ? null
                : simpleLink.link().path(params);
        if (simpleLink == null || path == null) {
            return null;
        }

        if (simpleLink.rivals() != null && mayBeCaptured(path, simpleLink.rivals())) {
            return null;
        }
        RequestContext request = routerContext.request();
        if (persistsQuery && request != null && request.hasQuery()) {
            return null;
        }
        String prefix = site.prefix(request);
        String based = site.prefixes().withBasePath(path);
        return prefix.isEmpty() ? based : prefix + based;
    }

    private static boolean mayBeCaptured(String path, Predicate<DecodedPath> rivals) {
        DecodedPath decoded = path.indexOf('%') < 0 ? DecodedPath.plain(path) : DecodedPath.parse(path);
        return decoded == null || rivals.test(decoded);
    }

    private @Nullable Shortcut learn(String target) {
        List<TableRoute> routes = matcher.table().find(target);
        if (routes.isEmpty() || !routerContext.argumentBinding().isReady()) {
            return null;
        }
        TableRoute route = routes.get(0);
        SimpleLinkTemplate link = routes.size() == 1 ? SimpleLinkTemplate.of(route, formatters) : null;
        Shortcut simpleLink = new Shortcut(
                link,
                link != null && checksCapture ? matcher.rivalsOf(route, CapturedLinkCheck.methodOf(route)) : null);
        known.put(target.intern(), simpleLink);
        return simpleLink;
    }
}
