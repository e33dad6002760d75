package io.leadrouter.internal.tools.actuator;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.access.AccessTable;
import io.leadrouter.internal.tools.access.ApplicationAccess;
import io.leadrouter.internal.tools.print.RouteColumn;
import io.leadrouter.internal.tools.print.RowFilter;
import io.leadrouter.internal.tools.print.ServedRoutes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.context.ApplicationContext;

/** The Actuator endpoint that lists what the application serves, or explains a URL. */
@Endpoint(id = "routes")
public final class RoutesEndpoint {

    private final Router router;

    private final ApplicationContext context;

    public RoutesEndpoint(Router router, ApplicationContext context) {
        this.context = context;
        this.router = router;
    }

    @ReadOperation
    @SuppressWarnings("deprecation") // The one annotation that makes a parameter optional on both Boot 3.5 and 4.
    public Map<String, Object> routes(
            @org.springframework.lang.Nullable String filter,
            @org.springframework.lang.Nullable String url,
            @org.springframework.lang.Nullable String method) {
        DefaultRouter own = DefaultRouter.behind(router);
        if (url != null) {
            String verb = method == null || method.isBlank() ? "GET" : method.toUpperCase(Locale.ROOT);
            Explanation explanation = router.explain(verb, url);
            Map<String, Object> json = describe(verb + " " + url, explanation);
            putPresent(json, "access", own == null ? null : accessOf(own.snapshot(), verb, url, explanation));
            return OperationResponseBody.of(json);
        }
        AccessTable access = own == null ? AccessTable.EMPTY : AccessTable.of(own.snapshot());
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("routes", list(router.routes(), filter, access));
        json.put("annotated", list(router.annotatedRoutes(), filter, access));
        List<Map<String, Object>> others = list(ServedRoutes.others(router, context), filter, access);
        if (!others.isEmpty()) {
            json.put("others", others);
        }
        return OperationResponseBody.of(json);
    }

    private static List<Map<String, Object>> list(List<Route> routes, @Nullable String filter, AccessTable access) {
        return RowFilter.apply(RouteColumn.orEmpty(filter), routes, access).stream()
                .map(route -> {
                    Map<String, Object> json = describe(route);
                    json.put("access", access.describe(route));
                    json.remove("access", "");
                    return json;
                })
                .toList();
    }

    /** Returns null without Spring Security, and for a URL that cannot be read. */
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
        if (address == null || !application.isSecured()) {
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

    private static Map<String, Object> describe(String request, Explanation explanation) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", explanation.summary());
        explanation.answeredBy().ifPresent(match -> {
            if (match.route() instanceof EndpointRoute other) {
                json.put(
                        "answeredBy",
                        other.endpoint().kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
                json.put("handler", describe(other));
            } else {
                // The explanation's own summary holds the parameters as their toString() has them.
                json.put(
                        "summary",
                        request + ": matches " + match.route()
                                + UrlConditions.assumption(EndpointRoute.conditionsOf(match.route())));
                json.put("answeredBy", "route");
                json.put("route", describe(match.route()));
            }
            json.put("params", params(match));
        });
        json.put("nearMisses", describe(explanation.nearMisses()));
        json.put("annotatedNearMisses", describe(explanation.annotatedNearMisses()));
        return json;
    }

    private static List<?> describe(List<Explanation.NearMiss> misses) {
        return misses.stream()
                .map(near -> new TreeMap<>(Map.of("reason", near.reason(), "route", describe(near.route()))))
                .toList();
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
        RouteConditions conditions = EndpointRoute.conditionsOf(route);
        Map<String, Object> asked = new TreeMap<>(Map.of(
                "params",
                conditions.params(),
                "headers",
                conditions.headers(),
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
