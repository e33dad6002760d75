package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The {@link SimpleLink} of each target of a table that needs no choice of route. */
final class SimpleLinkCache {

    private static final Object NONE = new Object();

    private final LinkWriter writer;
    private final boolean persistsQuery;

    /**
     * Maps a name or an action to a {@link SimpleLink} or {@link #NONE}. Only known targets are kept, so the table
     * bounds its size.
     */
    private final Map<String, Object> known = new ConcurrentHashMap<>();

    /** Interned arrays. Many routes have the same variables, and a shared array stays in the CPU cache. */
    private final Map<List<Object>, Object[]> arrays = new ConcurrentHashMap<>();

    SimpleLinkCache(LinkWriter writer) {
        this.writer = writer;
        this.persistsQuery = writer.table().routes().stream()
                .anyMatch(route -> !route.options().persistQuery().isEmpty());
    }

    /**
     * Returns the path or the full URL of a simple link, or null if the caller must fall back to {@link ResolvedLink}.
     */
    @Nullable
    String write(String target, Map<String, ?> params, Map<String, ?> query, boolean fullUrl) {
        Object found = known.get(target);
        if (!((found != null ? found : load(target)) instanceof SimpleLink link)) {
            return null;
        }
        RequestContext request = writer.context.request();
        try {
            return persistsQuery && request != null && request.hasQuery()
                    ? null
                    : link.write(params, query, request, fullUrl);
        } catch (IllegalArgumentException | RejectedUrlException refused) {
            return null;
        }
    }

    private Object load(String target) {
        List<TableRoute> routes = writer.table().find(target);
        if (routes.isEmpty() || !writer.context.isServing()) {
            return NONE;
        }
        Object link = routes.size() == 1 ? SimpleLink.of(writer, routes.get(0), this::shared) : null;
        known.put(target.intern(), link != null ? link : NONE);
        return link != null ? link : NONE;
    }

    private Object[] shared(Object[] array) {
        return arrays.computeIfAbsent(Arrays.asList(array), first -> array);
    }
}
