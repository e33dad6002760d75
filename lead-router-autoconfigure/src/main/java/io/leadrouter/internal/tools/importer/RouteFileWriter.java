package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.tools.files.YamlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes groups of routes as YAML. */
final class RouteFileWriter {

    private final List<String> lines = new ArrayList<>();
    private final Map<Integer, ImportedRoute> byLine = new HashMap<>();

    /** @param methodOverride whether the application honours a form's {@code _method} already */
    RouteFileWriter(List<List<ImportedRoute>> groups, boolean methodOverride) {
        lines.add(
                "# Routes are tried from top to bottom. Each replaces the mapping annotation of its action, if that is still there.");
        lines.add("routes:");
        lines.add("  - takes-over: true");
        if (!methodOverride) {
            lines.add("    method-override: false  # as with annotations, a form's _method changes nothing");
        }
        lines.add("    routes:");
        groups.forEach(this::addGroup);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /** Returns the route that a line, counted from 1, belongs to. */
    @Nullable
    ImportedRoute at(int line) {
        return byLine.get(line);
    }

    private void addGroup(List<ImportedRoute> group) {
        if (!byLine.isEmpty()) {
            lines.add("");
        }
        lines.add("      # " + group.get(0).action().controllerType().getSimpleName());
        int from = 0;
        while (from < group.size()) {
            // A controller may serve several trees, such as /api/owners and /owners.
            int to = from + 1;
            while (to < group.size()
                    && !commonPrefix(group.subList(from, to + 1)).isEmpty()) {
                to++;
            }
            List<ImportedRoute> run = group.subList(from, to);
            String prefix = run.size() < 2 ? "" : commonPrefix(run);
            if (!prefix.isEmpty()) {
                lines.add("      - prefix: " + YamlText.block(prefix));
                lines.add("        routes:");
            }
            run.forEach(route -> addRoute(
                    route, route.template().substring(prefix.length()), prefix.isEmpty() ? "      " : "          "));
            from = to;
        }
    }

    /** Returns the longest prefix of whole segments after which each template ends or has another segment. */
    private static String commonPrefix(List<ImportedRoute> routes) {
        String first = routes.get(0).template();
        String prefix = "";
        int depth = 0;
        for (int at = 1; at <= first.length(); at++) {
            depth += switch (first.charAt(at - 1)) {
                case '{', '[' -> 1;
                case '}', ']' -> -1;
                default -> 0;
            };
            if (depth == 0
                    && at > 1
                    && first.charAt(at - 1) != '/'
                    && (at == first.length() || first.charAt(at) == '/')) {
                String longer = first.substring(0, at);
                if (!routes.stream()
                        .map(ImportedRoute::template)
                        .allMatch(template -> template.equals(longer)
                                || (template.startsWith(longer + "/") && template.length() > longer.length() + 1))) {
                    break;
                }
                prefix = longer;
            }
        }
        return prefix;
    }

    private void addRoute(ImportedRoute route, String rest, String indent) {
        int firstLine = lines.size() + 1;
        String path = rest.isEmpty() ? "/" : rest;
        RouteConditions conditions = route.endpoint().conditions();
        List<String> methods =
                conditions.methods().stream().sorted(HttpMethods.ORDER).toList();
        if (!conditions.negotiates()
                && route.produces().isEmpty()
                && path.chars().noneMatch(c -> Character.isWhitespace(c) || Character.isSpaceChar(c))) {
            lines.add(indent + "- "
                    + YamlText.block((String.join("|", methods) + " " + path + " " + route.target()).strip()));
        } else {
            lines.add(indent + "- path: " + YamlText.block(path));
            addList(indent, "methods", methods, "");
            addList(indent, "params", conditions.params(), "");
            addList(indent, "headers", conditions.headers(), "");
            addList(indent, "consumes", conditions.consumes(), "");
            addList(
                    indent,
                    "produces",
                    route.produces(),
                    route.produces().equals(conditions.produces())
                            ? ""
                            : "  # lets the Accept header choose between this and a later route");
            if (conditions.version() != null) {
                lines.add(indent + "  version: " + YamlText.flow(conditions.version()));
            }
            lines.add(indent + "  to: " + YamlText.block(route.target()));
        }
        IntStream.rangeClosed(firstLine, lines.size()).forEach(line -> byLine.put(line, route));
    }

    private void addList(String indent, String key, List<String> items, String comment) {
        if (!items.isEmpty()) {
            lines.add(indent + "  " + key + ": " + YamlText.flow(items) + comment);
        }
    }
}
