package io.leadrouter.internal.tools.command;

import io.leadrouter.Route;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.inspect.table.RouteColumn;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.inspect.table.RowFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Routes and other endpoints as aligned text. A column that no row uses is left out. */
public final class RouteTablePrinter {

    private static final int MAX_ACCESS_WIDTH = 48;

    private RouteTablePrinter() {}

    public static String of(List<Route> all, RouteListing listing, String filter) {
        List<Route> routes = RowFilter.apply(filter, all, listing);
        List<String> counts = new ArrayList<>();
        Predicate<Route> inTable = route -> !(route instanceof EndpointRoute);
        if (all.isEmpty() || all.stream().anyMatch(inTable)) {
            counts.add(count("route", inTable, all, routes, filter));
        }
        if (all.stream().anyMatch(Route::annotated)) {
            counts.add(count("annotated mapping", Route::annotated, all, routes, filter));
        }
        Predicate<Route> other = inTable.or(Route::annotated).negate();
        if (all.stream().anyMatch(other)) {
            counts.add(count("other endpoint", other, all, routes, filter));
        }
        String footer = String.join("\n", counts);
        if (routes.isEmpty()) {
            return footer;
        }
        List<StringBuilder> lines = new ArrayList<>();
        for (int i = 0; i <= routes.size(); i++) {
            lines.add(new StringBuilder());
        }
        for (RouteColumn column : RouteColumn.values()) {
            List<String> cells = new ArrayList<>(
                    routes.stream().map(route -> column.of(route, listing)).toList());
            if (!cells.stream().allMatch(String::isEmpty)) {
                cells.add(0, column.name());
                // An endpoint under several rules has a long text, which would widen every row.
                int width = cells.stream()
                                .mapToInt(RouteTablePrinter::width)
                                .filter(own -> column != RouteColumn.ACCESS || own <= MAX_ACCESS_WIDTH)
                                .max()
                                .orElse(0)
                        + 2;
                for (int i = 0; i < cells.size(); i++) {
                    lines.get(i).append(cells.get(i)).append(" ".repeat(Math.max(2, width - width(cells.get(i)))));
                }
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).collect(Collectors.joining("\n")) + "\n\n"
                + footer;
    }

    /** In a terminal, a combining mark takes no cell and a Chinese, Japanese or Korean character takes two. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK
                        ? 0
                        : switch (Character.UnicodeScript.of(c)) {
                            case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
                            default -> 1;
                        })
                .sum();
    }

    private static String count(
            String noun, Predicate<Route> counted, List<Route> all, List<Route> shown, String filter) {
        long total = all.stream().filter(counted).count();
        String count = total + " " + noun + (total == 1 ? "" : "s");
        return filter.isBlank()
                ? count
                : shown.stream().filter(counted).count() + " of " + count + " match '" + filter + "'";
    }
}
