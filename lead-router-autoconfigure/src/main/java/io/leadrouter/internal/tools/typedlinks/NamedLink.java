package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A route name with the routes behind it: one function of an export. */
record NamedLink(String name, List<TableRoute> routes) {

    /** In the order of their names, so that moving a route does not change an export. */
    static List<NamedLink> allOf(RouteTable table) {
        return table.routes().stream()
                .map(TableRoute::name)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .map(name -> new NamedLink(name, table.find(name)))
                .toList();
    }

    /** The parameters of all the routes. One is required only if each route requires it. */
    List<LinkParameter> parameters() {
        Map<String, LinkParameter> merged = new LinkedHashMap<>();
        List<Map<String, LinkParameter>> each = routes.stream()
                .map(route -> LinkParameter.allOf(route, name -> choosesRoute(name)))
                .toList();
        each.forEach(own -> own.forEach((name, parameter) -> merged.merge(name, parameter, LinkParameter::or)));
        return merged.values().stream()
                .map(parameter -> each.stream().allMatch(own -> own.containsKey(parameter.name()))
                        ? parameter
                        : parameter.optional())
                .toList();
    }

    private boolean choosesRoute(String fixedParameter) {
        return routes.stream()
                        .map(route -> route.defaults().get(fixedParameter))
                        .distinct()
                        .count()
                > 1;
    }

    /** The methods and templates, in characters that can neither end a comment nor be read as its markup. */
    List<String> summaries() {
        return routes.stream()
                .map(route -> (route.methods().isEmpty() ? "" : String.join("|", route.methods()) + " ")
                        + (route.conditions().host() == null
                                ? ""
                                : "//" + route.conditions().host().outline())
                        + route.path().outline())
                .map(text -> text.replaceAll("\\\\.|[^ -~]|[@<>&`]", "?").replace("*/", "* /"))
                .distinct()
                .toList();
    }
}
