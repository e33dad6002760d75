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

/** Writes routes as YAML, with each shared prefix on one line. */
final class RouteFileWriter {

    private static final int MAX_DEPTH = 3;

    private final List<String> lines = new ArrayList<>();
    private final Map<Integer, ImportedRoute> byLine = new HashMap<>();

    /** @param methodOverride whether the application honours a form's {@code _method} already */
    RouteFileWriter(List<ImportedRoute> routes, boolean methodOverride) {
        lines.add(
                "# Routes are tried from top to bottom. Each replaces the mapping annotation of its action, if that is still there.");
        lines.add("routes:");
        lines.add("  - takes-over: true");
        if (!methodOverride) {
            lines.add("    method-override: false  # as with annotations, a form's _method changes nothing");
        }
        lines.add("    routes:");
        addAll(routes, 0, 0);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /** Returns the route that a line, counted from 1, belongs to. */
    @Nullable
    ImportedRoute at(int line) {
        return byLine.get(line);
    }

    /** @param done the length of the prefix that the enclosing groups have written */
    private void addAll(List<ImportedRoute> routes, int done, int depth) {
        String indent = "      " + "    ".repeat(depth);
        for (PrefixGroup group : PrefixGroup.of(routes, done)) {
            if (depth == MAX_DEPTH || !group.hasSeveralPaths()) {
                group.routes().forEach(route -> addRoute(route, route.template().substring(done), indent));
            } else {
                lines.add(indent + "- prefix: " + YamlText.block(group.prefix()));
                lines.add(indent + "  routes:");
                addAll(group.routes(), done + group.prefix().length(), depth + 1);
            }
        }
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
