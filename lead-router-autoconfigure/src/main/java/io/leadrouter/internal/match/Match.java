package io.leadrouter.internal.match;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Query;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A route and the values that a request gave it.
 *
 * @param written the values as text, before codecs, the resolver and middleware
 * @param params the values for the action
 * @param signedQuery the query that the request's signature covers; null unless one was verified
 */
public record Match(
        TableRoute route,
        Map<String, Object> written,
        Map<String, Object> params,
        @Nullable Query signedQuery) implements RouteMatch {

    public Match(TableRoute route, Map<String, Object> params) {
        this(route, params, params, null);
    }

    public Match withSignedQuery(Query verified) {
        return new Match(route, written, params, verified);
    }

    public Match withParam(String name, @Nullable Object value) {
        boolean showsInUrl = !route.handling().converts() && written.containsKey(name);
        return new Match(
                route, showsInUrl ? with(written, name, value) : written, with(params, name, value), signedQuery);
    }

    private static Map<String, Object> with(Map<String, Object> map, String name, @Nullable Object value) {
        Map<String, Object> copy = new LinkedHashMap<>(map);
        copy.compute(name, (key, old) -> value);
        return Collections.unmodifiableMap(copy);
    }

    /** What links made during this request inherit: the host's variables and the persisted parameters. */
    public Map<String, Object> inherited() {
        int hostSlots = route.path().slots().size();
        if (route.handling().persist().isEmpty() && hostSlots == route.slots().size()) {
            return Map.of();
        }
        Map<String, Object> inherited = new HashMap<>();
        for (int i = hostSlots; i < route.slots().size(); i++) {
            inherited.compute(route.paramName(i), (name, none) -> written.get(name));
        }
        for (String persisted : route.handling().persist()) {
            inherited.compute(persisted, (name, none) -> written.getOrDefault(name, params.get(name)));
        }
        return inherited;
    }

    @Override
    public String toString() {
        return route + " " + params;
    }
}
