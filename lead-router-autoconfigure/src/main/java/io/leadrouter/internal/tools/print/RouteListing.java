package io.leadrouter.internal.tools.print;

import io.leadrouter.Route;
import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.access.AccessTable;
import org.jspecify.annotations.Nullable;

/** What the printed table, the Actuator endpoint and the debug page know about the routes that they list. */
public record RouteListing(AccessTable access, MappedPlaceholders placeholders) {
    public static RouteListing of(RouterSnapshot snapshot) {
        return new RouteListing(AccessTable.of(snapshot), new MappedPlaceholders(snapshot));
    }

    /** Returns the text of a field of the route without the values that came from outside the class path. */
    public String shown(Route route, String field, @Nullable String text) {
        return text == null ? "" : placeholders.of(route).mask(field, text);
    }

    public String template(Route route) {
        return placeholders.of(route).maskTemplate(route.template());
    }

    public String target(Route route) {
        return shown(route, "view", shown(route, "redirect", route.target()));
    }
}
