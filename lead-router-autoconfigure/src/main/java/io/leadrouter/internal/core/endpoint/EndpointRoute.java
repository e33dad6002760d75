package io.leadrouter.internal.core.endpoint;

import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An endpoint outside the table, as the public API shows it. */
public record EndpointRoute(Endpoint endpoint) implements Route {

    /** Sorted by pattern, as people look for them. */
    public static List<Route> annotatedIn(Endpoints endpoints) {
        return endpoints.all().stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ANNOTATED)
                .sorted(Comparator.comparing(Endpoint::pattern)
                        .thenComparing(endpoint -> endpoint.route().methods().toString()))
                .<Route>map(EndpointRoute::new)
                .toList();
    }

    /** Of a route of the table too. */
    public static RouteConditions conditionsOf(Route route) {
        return route instanceof EndpointRoute other
                ? other.endpoint.conditions()
                : route instanceof TableRoute own ? own.conditions() : RouteConditions.NONE;
    }

    /** With the values that Spring takes from the path. */
    RouteMatch matchOf(DecodedPath path) {
        @Nullable Object[] values = endpoint.path().read(path);
        Map<String, Object> params = new LinkedHashMap<>();
        for (String name : values == null ? List.<String>of() : variables()) {
            String value = Objects.toString(
                    Objects.requireNonNull(values)[endpoint.route().positionOf(name)], "");
            params.put(name, template().startsWith("/{*") ? "/" + value : value);
        }
        return new Match(this, Collections.unmodifiableMap(params));
    }

    private record Match(Route route, Map<String, Object> params) implements RouteMatch {
        @Override
        public String toString() {
            return route + " " + params;
        }
    }

    @Override
    public boolean annotated() {
        return endpoint.kind() == Endpoint.Kind.ANNOTATED;
    }

    @Override
    public @Nullable String name() {
        return endpoint.route().name();
    }

    @Override
    public String template() {
        return endpoint.pattern();
    }

    /** Without the names that wildcards have been given. */
    @Override
    public List<String> variables() {
        return endpoint.route().variables().stream()
                .filter(name -> !name.startsWith(SpringPatternConverter.WILDCARD)
                        || template().contains(name))
                .toList();
    }

    @Override
    public Map<String, Object> defaults() {
        return Map.of();
    }

    @Override
    public Set<String> methods() {
        return endpoint.route().methods();
    }

    @Override
    public @Nullable String host() {
        return null;
    }

    @Override
    public @Nullable String scheme() {
        return null;
    }

    @Override
    public @Nullable String scope() {
        return null;
    }

    @Override
    public @Nullable String target() {
        return endpoint.route().target();
    }

    @Override
    public List<String> middleware() {
        return List.of();
    }

    @Override
    public String declaredAt() {
        return endpoint.route().declaredAt();
    }

    @Override
    public String toString() {
        return endpoint.toString();
    }
}
