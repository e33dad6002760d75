package io.leadrouter.internal.inspect.table;

import io.leadrouter.Route;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the printed table shows of a route. */
public enum RouteColumn {
    METHOD,
    HOST,
    PATH,
    ACCESS,
    CONDITIONS,
    NAME,
    TARGET,
    MIDDLEWARE,
    OPTIONS,
    DECLARED;

    static List<String> cells(Route route, RouteListing listing) {
        return Arrays.stream(values()).map(column -> column.of(route, listing)).toList();
    }

    public String of(Route route, RouteListing listing) {
        String text = switch (this) {
            case METHOD -> route.methods().isEmpty() ? "ANY" : String.join("|", route.methods());
            case HOST ->
                (route.scheme() == null ? "" : route.scheme() + "://") + listing.shown(route, "host", route.host());
            case PATH -> listing.template(route);
            case ACCESS ->
                listing.placeholders().of(route).mask(listing.access().describe(route));
            // Actuator's long list of media types would widen every row.
            case CONDITIONS ->
                route instanceof EndpointRoute other && other.endpoint().kind() == Endpoint.Kind.LIBRARY
                        ? ""
                        : listing.shown(
                                route,
                                "params",
                                listing.shown(
                                        route,
                                        "headers",
                                        EndpointRoute.conditionsOf(route).describe()));
            case NAME -> orEmpty(route.name());
            case TARGET -> listing.target(route);
            case MIDDLEWARE -> String.join(", ", route.middleware());
            case OPTIONS ->
                listing.options(route).entrySet().stream()
                        .map(option ->
                                option.getKey() + (option.getValue().equals("true") ? "" : " " + option.getValue()))
                        .collect(Collectors.joining(", "));
            case DECLARED -> route.annotated() ? "annotated" : route.declaredAt();
        };
        // A control character would break the row, or steer the terminal.
        return text.replaceAll("\\p{Cc}", "?");
    }

    static String orEmpty(@Nullable String text) {
        return Objects.requireNonNullElse(text, "");
    }
}
