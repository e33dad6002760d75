package io.leadrouter.internal.tools.print;

import io.leadrouter.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The table as aligned text, in the order in which its routes are tried. A column that no row uses is left out. */
public final class RouteTablePrinter {

    private RouteTablePrinter() {}

    public static String of(List<Route> all, String filter) {
        List<Route> routes = RouteFilter.apply(filter, all);
        String count = all.size() + (all.size() == 1 ? " route" : " routes");
        String footer = filter.isBlank() ? count : routes.size() + " of " + count + " match '" + filter + "'";
        if (routes.isEmpty()) {
            return footer;
        }
        List<StringBuilder> lines = new ArrayList<>();
        for (int i = 0; i <= routes.size(); i++) {
            lines.add(new StringBuilder());
        }
        for (RouteColumn column : RouteColumn.values()) {
            List<String> cells = new ArrayList<>(routes.stream().map(column::of).toList());
            if (!cells.stream().allMatch(String::isEmpty)) {
                cells.add(0, column.name());
                int width =
                        cells.stream().mapToInt(RouteTablePrinter::width).max().orElse(0) + 2;
                for (int i = 0; i < cells.size(); i++) {
                    lines.get(i).append(cells.get(i)).append(" ".repeat(width - width(cells.get(i))));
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
}
