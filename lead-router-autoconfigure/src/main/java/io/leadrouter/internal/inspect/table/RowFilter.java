package io.leadrouter.internal.inspect.table;

import io.leadrouter.Route;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Keeps the routes whose row holds each word of a filter, in any letter case. */
public final class RowFilter {

    private RowFilter() {}

    public static List<Route> apply(String filter, List<Route> routes, RouteListing listing) {
        // A comma parts words too, since Maven splits the arguments of spring-boot:run at spaces.
        String[] words = filter.toLowerCase(Locale.ROOT).split("[\\s,]+", -1);
        return routes.stream()
                .filter(route -> {
                    String row = (String.join(" ", RouteColumn.cells(route, listing)) + " "
                                    + RouteColumn.orEmpty(route.scope()))
                            .toLowerCase(Locale.ROOT);
                    return Arrays.stream(words).allMatch(row::contains);
                })
                .toList();
    }
}
