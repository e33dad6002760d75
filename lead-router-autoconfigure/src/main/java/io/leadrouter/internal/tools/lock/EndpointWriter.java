package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes an endpoint as a line of format 1, which {@link EndpointReader} reads. Users keep these files. */
final class EndpointWriter {

    static final String ANY_METHOD = "ANY";

    private EndpointWriter() {}

    static String word(Endpoint.Kind kind) {
        return switch (kind) {
            case LIBRARY -> "library";
            case ANNOTATED -> "annotated";
            case ROUTE -> "route";
            case URL_HANDLER -> "handler";
            case STATIC_FILES -> "files";
            case OPAQUE -> "opaque";
        };
    }

    static String write(Endpoint endpoint, RouterSnapshot snapshot) {
        TableRoute route = endpoint.route();
        boolean inTable = endpoint.kind() == Endpoint.Kind.ROUTE;
        LockLine line = new LockLine(
                word(endpoint.kind()),
                route.methods().isEmpty()
                        ? ANY_METHOD
                        : route.methods().stream().sorted(HttpMethods.ORDER).collect(Collectors.joining("|")),
                inTable ? route.path().withoutRegexes() : endpoint.pattern());
        addTarget(line, route.answer());
        line.add("leads-to", leadsTo(route, snapshot));
        addConditions(line, route.conditions());
        if (inTable) {
            line.add(route.naming().explicit() ? "name" : "auto-name", route.name())
                    .add("scope", route.scope());
            route.slots().forEach(slot -> line.add("where." + slot.name(), slot.regex()));
            addDefaults(line, route.defaults());
            addSigning(line, route.options());
            line.add("takes-over", route.replacedPattern());
        }
        return line.add("depends-on", endpoint.dependsOn().isEmpty() ? null : endpoint.dependsOn())
                .toString();
    }

    private static void addTarget(LockLine line, @Nullable RouteTarget target) {
        if (target instanceof RouteTarget.Action action) {
            line.add("action", ActionId.of(action))
                    .add("linked-as", action.action().equals(action.methodName()) ? null : action.action());
        } else if (target instanceof RouteTarget.View view) {
            line.add("view", view.name());
        } else if (target instanceof RouteTarget.Redirect redirect) {
            line.add("redirect", redirect.to())
                    .add("status", redirect.status())
                    .add("keep-query", redirect.keepsQuery() ? true : null);
        } else {
            line.add("handler", target);
        }
    }

    /** A class name, an overload and the name of a mapping take the application to look up, so the file holds the result. */
    private static @Nullable ActionId leadsTo(TableRoute route, RouterSnapshot snapshot) {
        if (!(route.answer() instanceof RouteTarget.Redirect redirect) || !redirect.isToRoute()) {
            return null;
        }
        String target = RouteTable.absolute(redirect.to(), route.scope());
        List<TableRoute> found = snapshot.table().find(target);
        boolean inTable = !found.isEmpty();
        found = inTable ? found : snapshot.annotatedRoutes().find(target);
        return found.stream()
                                        .map(TableRoute::actionMethod)
                                        .map(known -> known == null ? "" : known.method())
                                        .distinct()
                                        .count()
                                == 1
                        && found.get(0).answer() instanceof RouteTarget.Action action
                        && !(target.equals(found.get(0).name()) && inTable)
                ? ActionId.of(action)
                : null;
    }

    private static void addConditions(LockLine line, RouteConditions conditions) {
        line.add("host", conditions.host() == null ? null : conditions.host().withoutRegexes())
                .add("scheme", conditions.scheme())
                .addAll("params", conditions.params())
                .addAll("headers", conditions.headers())
                .addAll("consumes", conditions.consumes())
                .addAll("produces", conditions.produces())
                .add("version", conditions.version());
    }

    private static void addDefaults(LockLine line, Map<String, Object> defaults) {
        new TreeMap<>(defaults).forEach((name, value) -> {
            if (value instanceof List<?> items) {
                line.addAll("default-item." + name, items);
            } else {
                line.add("default." + name, value);
            }
        });
    }

    private static void addSigning(LockLine line, RouteOptions options) {
        line.add("signed", options.signed() ? true : null);
        new TreeMap<>(options.sealed())
                .forEach((name, regex) -> line.add("sealed", name).add("sealed-where." + name, regex.orElse(null)));
    }
}
