package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.TableRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Names what a request is spared if it does not come through a route. */
public final class RouteGuards {

    private RouteGuards() {}

    /** Such as {@code the middleware staffOnly and the signature check}; empty for a route without guards. */
    public static String of(TableRoute route) {
        List<String> guards = new ArrayList<>();
        if (!route.options().middleware().isEmpty()) {
            guards.add("the middleware " + String.join(", ", route.middleware()));
        }
        if (route.options().signed()) {
            guards.add("the signature check");
        }
        if (!route.options().sealed().isEmpty()) {
            guards.add("the seal of "
                    + String.join(", ", new TreeSet<>(route.options().sealed().keySet())));
        }
        return String.join(" and ", guards);
    }
}
