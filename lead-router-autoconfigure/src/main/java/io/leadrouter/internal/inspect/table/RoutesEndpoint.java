package io.leadrouter.internal.inspect.table;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.context.ApplicationContext;

/** The Actuator endpoint that lists what the application serves, or explains a URL. */
@Endpoint(id = "routes")
public final class RoutesEndpoint {

    private final DefaultRouter router;

    private final ApplicationContext context;

    public RoutesEndpoint(DefaultRouter router, ApplicationContext context) {
        this.context = context;
        this.router = router;
    }

    @ReadOperation
    @SuppressWarnings("deprecation") // The one annotation that makes a parameter optional on both Boot 3.5 and 4.
    public Map<String, Object> routes(
            @org.springframework.lang.Nullable String filter,
            @org.springframework.lang.Nullable String url,
            @org.springframework.lang.Nullable String method) {
        RouterSnapshot snapshot = router.snapshot();
        if (url != null) {
            String verb = method == null || method.isBlank() ? "GET" : method.toUpperCase(Locale.ROOT);
            Explanation explanation = router.explain(verb, url);
            Map<String, Object> json = describe(
                    verb + " " + url,
                    explanation,
                    new RouteListing(AccessTable.EMPTY, new MappedPlaceholders(snapshot)));
            putPresent(json, "access", accessOf(snapshot, verb, url, explanation));
            return OperationResponseBody.of(json);
        }
        RouteListing listing = RouteListing.of(snapshot);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("routes", list(router.routes(), filter, listing));
        json.put("annotated", list(router.annotatedRoutes(), filter, listing));
        List<Map<String, Object>> others = list(ServedRoutes.others(router, context), filter, listing);
        if (!others.isEmpty()) {
            json.put("others", others);
        }
        return OperationResponseBody.of(json);
    }

    private static List<Map<String, Object>> list(List<Route> routes, @Nullable String filter, RouteListing listing) {
        return RowFilter.apply(RouteColumn.orEmpty(filter), routes, listing).stream()
                .map(route -> {
                    Map<String, Object> json = describe(route, listing);
                    json.put("access", RouteColumn.ACCESS.of(route, listing));
                    json.remove("access", "");
                    return json;
                })
                .toList();
    }

    /** Returns null in an application without guards, and for a URL that cannot be read. */
    private @Nullable String accessOf(RouterSnapshot snapshot, String method, String url, Explanation explanation) {
        ApplicationAccess application = new ApplicationAccess(context);
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        Route route = explanation.answeredBy().map(RouteMatch::route).orElse(null);
        RequestAddress address;
        try {
            address = RequestAddress.parse(
                    route instanceof TableRoute
                            ? prefixes.strip(url)
                            : new PathPrefixes(prefixes.published(), prefixes.local(), "", "").strip(url));
        } catch (RejectedUrlException refused) {
            return null;
        }
        if (address == null || !application.hasGuards(snapshot.table())) {
            return null;
        }
        io.leadrouter.internal.core.endpoint.Endpoint endpoint =
                route instanceof EndpointRoute other ? other.endpoint() : null;
        if (route instanceof TableRoute own) {
            endpoint = io.leadrouter.internal.core.endpoint.Endpoint.of(own, prefixes.basePath());
            address = address.withPath(Objects.requireNonNull(
                    DecodedPath.parse(prefixes.withBasePath(address.path().encoded()))));
        }
        return application
                .accessOf(endpoint, ExampleRequest.of(method, address, UrlConditions.queryOf(url)))
                .toString();
    }

    private static Map<String, Object> describe(String request, Explanation explanation, RouteListing listing) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", listing.placeholders().mask(explanation.summary()));
        explanation.answeredBy().ifPresent(match -> {
            if (match.route() instanceof EndpointRoute other) {
                json.put(
                        "answeredBy",
                        other.endpoint().kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
                json.put("handler", describe(other, listing));
            } else {
                // The explanation's own summary holds the parameters as their toString() has them.
                json.put(
                        "summary",
                        request + ": matches " + match.route()
                                + listing.shown(
                                        match.route(),
                                        "headers",
                                        UrlConditions.assumption(EndpointRoute.conditionsOf(match.route()))));
                json.put("answeredBy", "route");
                json.put("route", describe(match.route(), listing));
            }
            json.put("params", shown(match.params(), match.route(), listing));
        });
        json.put("nearMisses", describe(explanation.nearMisses(), listing));
        json.put("annotatedNearMisses", describe(explanation.annotatedNearMisses(), listing));
        return json;
    }

    private static List<?> describe(List<Explanation.NearMiss> misses, RouteListing listing) {
        return misses.stream()
                .map(near -> new TreeMap<>(Map.of(
                        "reason",
                        listing.placeholders().mask(near.reason()),
                        "route",
                        describe(near.route(), listing))))
                .toList();
    }

    private static Map<String, Object> describe(Route route, RouteListing listing) {
        Map<String, Object> json = new LinkedHashMap<>();
        putPresent(json, "name", route.name());
        json.put("methods", route.methods());
        putPresent(json, "scheme", route.scheme());
        putPresent(json, "host", listing.shown(route, "host", route.host()));
        json.put("template", listing.template(route));
        json.put("variables", route.variables());
        json.put("defaults", shown(route.defaults(), route, listing));
        putPresent(json, "scope", route.scope());
        putPresent(json, "target", listing.target(route));
        json.put("middleware", route.middleware());
        json.put("options", listing.options(route));
        json.remove("options", Map.of());
        json.put("declaredAt", route.declaredAt());
        RouteConditions conditions = EndpointRoute.conditionsOf(route);
        Map<String, Object> asked = new TreeMap<>(Map.of(
                "params",
                conditions.params().stream()
                        .map(text -> listing.shown(route, "params", text))
                        .toList(),
                "headers",
                conditions.headers().stream()
                        .map(text -> listing.shown(route, "headers", text))
                        .toList(),
                "consumes",
                conditions.consumes(),
                "produces",
                conditions.produces()));
        asked.values().removeIf(List.of()::equals);
        putPresent(asked, "version", conditions.version());
        if (!asked.isEmpty()) {
            json.put("conditions", asked);
        }
        return json;
    }

    private static void putPresent(Map<String, Object> json, String key, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            json.put(key, value);
        }
    }

    private static Map<String, Object> shown(Map<String, Object> values, Route route, RouteListing listing) {
        Map<String, Object> json = new LinkedHashMap<>();
        values.forEach((name, value) ->
                json.put(name, shown(value, text -> listing.shown(route, "defaults." + name, text))));
        return json;
    }

    /** An entity from a resolver shows only its type: serializing it could load, and publish, all that it refers to. */
    private static Object shown(Object value, UnaryOperator<String> mask) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(item -> shown(item, mask)).toList();
        }
        return BeanUtils.isSimpleValueType(value.getClass())
                ? mask.apply(value.toString())
                : "(" + value.getClass().getSimpleName() + ")";
    }
}
