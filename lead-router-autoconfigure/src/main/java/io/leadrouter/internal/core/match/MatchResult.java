package io.leadrouter.internal.core.match;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A route and the values that a request gave it.
 *
 * @param written the values as text, before codecs, the resolver and middleware
 * @param params the values for the action
 * @param signedQuery the query that the request's signature covers; null unless one was verified
 * @param cleared the names that middleware has set to null
 */
public record MatchResult(
        TableRoute route,
        Map<String, Object> written,
        Map<String, Object> params,
        @Nullable QueryString signedQuery,
        Set<String> cleared)
        implements RouteMatch {

    public MatchResult(TableRoute route, Map<String, Object> params) {
        this(route, params, params, null, Set.of());
    }

    public MatchResult withSignedQuery(QueryString verified) {
        return new MatchResult(route, written, params, verified, cleared);
    }

    public MatchResult withParam(String name, @Nullable Object value) {
        boolean showsInUrl = !route.options().converts() && written.containsKey(name);
        return new MatchResult(
                route,
                showsInUrl ? with(written, name, value) : written,
                with(params, name, value),
                signedQuery,
                value != null
                        ? cleared
                        : Stream.concat(cleared.stream(), Stream.of(name)).collect(Collectors.toSet()));
    }

    private static Map<String, Object> with(Map<String, Object> map, String name, @Nullable Object value) {
        Map<String, Object> copy = new LinkedHashMap<>(map);
        copy.compute(name, (key, old) -> value);
        return Collections.unmodifiableMap(copy);
    }

    /** What links made during this request inherit: the host's variables and the persisted parameters. */
    public Map<String, Object> inherited() {
        int firstHostSlot = route.path().slots().size();
        if (route.options().persist().isEmpty()
                && firstHostSlot == route.slots().size()) {
            return Map.of();
        }
        Map<String, Object> inherited = new HashMap<>();
        for (int i = firstHostSlot; i < route.slots().size(); i++) {
            inherited.compute(route.paramName(i), (name, none) -> written.get(name));
        }
        for (String persisted : route.options().persist()) {
            inherited.compute(persisted, (name, none) -> written.getOrDefault(name, params.get(name)));
        }
        return inherited;
    }

    @Override
    public String toString() {
        return route + " " + params;
    }
}
