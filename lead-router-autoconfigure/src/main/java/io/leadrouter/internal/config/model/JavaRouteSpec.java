package io.leadrouter.internal.config.model;

import io.leadrouter.RouteSpec;
import io.leadrouter.internal.core.table.EntryKey;
import org.springframework.web.servlet.function.HandlerFunction;

/** Writes the settings of one route into its entry. */
final class JavaRouteSpec extends JavaRouteSettings<RouteSpec> implements RouteSpec {

    JavaRouteSpec(RouteEntry entry) {
        super(entry, RouteSpec.class);
    }

    @Override
    public RouteSpec name(String name) {
        return set(EntryKey.NAME, name);
    }

    @Override
    public RouteSpec to(String action) {
        return set(EntryKey.TO, action);
    }

    @Override
    public RouteSpec to(HandlerFunction<?> function) {
        return set(EntryKey.TO, function);
    }

    @Override
    public RouteSpec view(String viewName) {
        return set(EntryKey.VIEW, viewName);
    }

    @Override
    public RouteSpec redirect(String routeNameOrUrl) {
        return set(EntryKey.REDIRECT, routeNameOrUrl);
    }

    @Override
    public RouteSpec status(int status) {
        return set(EntryKey.STATUS, Integer.toString(status));
    }

    @Override
    public RouteSpec signed() {
        return set(EntryKey.SIGNED, true);
    }

    @Override
    public RouteSpec sealed(String... parameters) {
        return add(EntryKey.SEALED, parameters);
    }

    @Override
    public RouteSpec keepQuery() {
        return set(EntryKey.KEEP_QUERY, true);
    }
}
