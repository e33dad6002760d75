package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A route name with the routes behind it: one function of an export.
 *
 * @param target what {@code LinkGenerator.to} takes for it
 */
record NamedLink(String name, String target, List<TableRoute> routes, boolean annotated) {

    /** Returns the table's links sorted by name, so that moving a route does not change an export. */
    static List<NamedLink> allOf(RouteTable table) {
        return table.routes().stream()
                .map(TableRoute::name)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .map(name -> new NamedLink(name, name, table.find(name), false))
                .toList();
    }

    /** Returns the table's links, and one for each name of an annotated method that has no route. */
    static List<NamedLink> allOf(RouteTable table, RouteTable annotated) {
        Map<String, NamedLink> links = new TreeMap<>();
        allOf(table).forEach(link -> links.put(link.name(), link));
        for (TableRoute route : annotated.routes()) {
            String name = Objects.requireNonNull(route.name());
            ActionMethod action = Objects.requireNonNull(route.actionMethod());
            String type = action.controllerType().getName().replace('$', '.');
            String byClass = type + "::" + action.method().getName();
            // A name with '#' also exists with a dot.
            if (name.contains("#")
                    || Libraries.contain(action.controllerType())
                    || !table.find(byClass).isEmpty()) {
                continue;
            }
            List<TableRoute> named = annotated.find(name);
            if (table.find(name).isEmpty() && named.stream().allMatch(other -> isOf(other, action.controllerType()))) {
                links.putIfAbsent(name, new NamedLink(name, name, named, true));
            } else {
                // The name leads to a route, or to a controller of another package too.
                links.computeIfAbsent(
                        byClass.replace("::", "."),
                        full -> new NamedLink(full, byClass, annotated.find(byClass), true));
            }
        }
        return List.copyOf(links.values());
    }

    private static boolean isOf(TableRoute route, Class<?> controller) {
        return Objects.requireNonNull(route.actionMethod()).controllerType().equals(controller);
    }

    /**
     * Returns the HTTP methods of all the routes, in the routes' order. A route that takes any method gives the common
     * ones.
     */
    List<String> methods() {
        return routes.stream()
                .flatMap(route -> (route.methods().isEmpty() ? HttpMethods.COMMON : route.methods()).stream())
                .distinct()
                .toList();
    }

    /** Returns the parameters of all the routes. One is required only if each route requires it. */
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

    /** Returns the parameters for Java, which has the entities themselves. A required one stands for its parents too. */
    List<LinkParameter> parametersWithEntities() {
        TableRoute route = routes.get(0);
        List<LinkParameter> all = parameters().stream()
                .map(parameter -> {
                    EntityVariable entity = route.entity(parameter.name());
                    boolean declared = route.actionMethod() != null
                            && route.actionMethod().parameters().containsKey(parameter.name());
                    return entity == null || declared
                            ? parameter
                            : new LinkParameter(parameter.name(), entity.type(), false, parameter.need());
                })
                .toList();
        Set<String> entities = all.stream()
                .filter(parameter -> parameter.need() == LinkParameter.Need.REQUIRED
                        && route.entities().stream()
                                .anyMatch(entity -> entity.name().equals(parameter.name())
                                        && entity.type() == parameter.type()
                                        && Modifier.isPublic(entity.type().getModifiers())))
                .map(LinkParameter::name)
                .collect(Collectors.toSet());
        return all.stream()
                .filter(parameter -> !routes.stream()
                        .allMatch(each -> each.filledFromEntities(entities).contains(parameter.name())))
                .toList();
    }

    private boolean choosesRoute(String fixedParameter) {
        return routes.stream()
                        .map(route -> route.defaults().containsKey(fixedParameter)
                                ? route.defaults().get(fixedParameter)
                                : LinkParameter.fixedByConditions(route).get(fixedParameter))
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the methods and templates, in characters that can neither end a comment nor be read as its markup. */
    List<String> summaries() {
        return routes.stream()
                .map(route -> (route.methods().isEmpty() ? "" : String.join("|", route.methods()) + " ")
                        + (route.conditions().host() == null
                                ? ""
                                : "//" + route.conditions().host().withoutRegexes())
                        + route.path().withoutRegexes())
                .map(text -> text.replaceAll("\\\\.|[^ -~]|[@<>&`]", "?").replace("*/", "* /"))
                .distinct()
                .toList();
    }
}
