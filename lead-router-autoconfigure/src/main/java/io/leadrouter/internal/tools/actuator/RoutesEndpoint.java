package io.leadrouter.internal.tools.actuator;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.tools.print.RouteColumn;
import io.leadrouter.internal.tools.print.RouteFilter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** The Actuator endpoint that lists the table, or explains a URL. */
@Endpoint(id = "routes")
public final class RoutesEndpoint {

    private final Router router;

    public RoutesEndpoint(Router router) {
        this.router = router;
    }

    @ReadOperation
    @SuppressWarnings("deprecation") // The one annotation that makes a parameter optional on both Boot 3.5 and 4.
    public Map<String, Object> routes(
            @org.springframework.lang.Nullable String filter,
            @org.springframework.lang.Nullable String url,
            @org.springframework.lang.Nullable String method) {
        if (url != null) {
            String verb = method == null || method.isBlank() ? "GET" : method.toUpperCase(Locale.ROOT);
            return OperationResponseBody.of(describe(verb + " " + url, router.explain(verb, url)));
        }
        List<Route> routes = RouteFilter.apply(RouteColumn.orEmpty(filter), router.routes());
        return OperationResponseBody.of(
                Map.of("routes", routes.stream().map(RoutesEndpoint::describe).toList()));
    }

    private static Map<String, Object> describe(String request, Explanation explanation) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", explanation.summary());
        explanation.match().ifPresent(match -> {
            // The explanation's own summary holds the parameters as their toString() has them.
            json.put("summary", request + ": matches " + match.route());
            json.put("route", describe(match.route()));
            json.put("params", params(match));
        });
        json.put(
                "nearMisses",
                explanation.nearMisses().stream()
                        .map(near -> new TreeMap<>(Map.of("reason", near.reason(), "route", describe(near.route()))))
                        .toList());
        return json;
    }

    private static Map<String, Object> describe(Route route) {
        Map<String, Object> json = new LinkedHashMap<>();
        putPresent(json, "name", route.name());
        json.put("methods", route.methods());
        putPresent(json, "scheme", route.scheme());
        putPresent(json, "host", route.host());
        json.put("template", route.template());
        json.put("variables", route.variables());
        json.put("defaults", route.defaults());
        putPresent(json, "scope", route.scope());
        putPresent(json, "target", route.target());
        json.put("middleware", route.middleware());
        json.put("declaredAt", route.declaredAt());
        return json;
    }

    private static void putPresent(Map<String, Object> json, String key, @Nullable String value) {
        if (value != null) {
            json.put(key, value);
        }
    }

    private static Map<String, Object> params(RouteMatch match) {
        Map<String, Object> json = new LinkedHashMap<>();
        match.params().forEach((name, value) -> json.put(name, shown(value)));
        return json;
    }

    /** An entity from a resolver shows only its type: serializing it could load, and publish, all that it refers to. */
    private static Object shown(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(RoutesEndpoint::shown).toList();
        }
        return BeanUtils.isSimpleValueType(value.getClass())
                ? value.toString()
                : "(" + value.getClass().getSimpleName() + ")";
    }
}
