package io.leadrouter.internal.inspect.table;

import io.leadrouter.Route;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.NamedResolver;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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

    /** Returns the route's options by their keys, but for its middleware, which each listing shows by itself. */
    public Map<String, String> options(Route route) {
        Map<String, String> options = new LinkedHashMap<>();
        if (route instanceof TableRoute own) {
            own.options()
                    .values()
                    .all()
                    .forEach((key, value) ->
                            options.put(key.toString(), shown(route, key.toString(), value.toString())));
            options.remove(EntryKey.MIDDLEWARE.toString());
            Optional.ofNullable(own.options().resolver())
                    .ifPresent(resolver -> options.put(EntryKey.RESOLVER.toString(), NamedResolver.nameOf(resolver)));
        }
        return options;
    }

    public String target(Route route) {
        return shown(route, "view", shown(route, "redirect", route.target()));
    }
}
