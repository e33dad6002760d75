package io.leadrouter.internal.tools.print;

import io.leadrouter.Route;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.tools.access.AccessTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
    DECLARED;

    static List<String> cells(Route route, AccessTable access) {
        return Arrays.stream(values()).map(column -> column.of(route, access)).toList();
    }

    public String of(Route route, AccessTable access) {
        String text = switch (this) {
            case METHOD -> route.methods().isEmpty() ? "ANY" : String.join("|", route.methods());
            case HOST -> (route.scheme() == null ? "" : route.scheme() + "://") + orEmpty(route.host());
            case PATH -> route.template();
            case ACCESS -> access.describe(route);
            // Actuator's long list of media types would widen every row.
            case CONDITIONS ->
                route instanceof EndpointRoute other && other.endpoint().kind() == Endpoint.Kind.LIBRARY
                        ? ""
                        : EndpointRoute.conditionsOf(route).describe();
            case NAME -> orEmpty(route.name());
            case TARGET -> orEmpty(route.target());
            case MIDDLEWARE -> String.join(", ", route.middleware());
            case DECLARED -> route.annotated() ? "annotated" : route.declaredAt();
        };
        // A control character would break the row, or steer the terminal.
        return text.replaceAll("\\p{Cc}", "?");
    }

    public static String orEmpty(@Nullable String text) {
        return Objects.requireNonNullElse(text, "");
    }
}
