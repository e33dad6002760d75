package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.NamedResolver;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes an endpoint as a line that {@link EndpointReader} reads. Users keep these files. Older formats are written only in memory, to be
 * compared with an old file on equal terms. Not thread-safe.
 */
final class EndpointWriter {

    static final String ANY_METHOD = "ANY";

    /** Stands for the classes of Spring and other libraries, whose names change between their versions. */
    static final String LIBRARY = "library";

    /** Spring Boot's error page. The server forwards to it, and no client asks for its URL. */
    static final String ERROR_PAGE = "error-page";

    private final RouterSnapshot snapshot;
    private final int format;
    private final @Nullable RunningApplication application;

    /** @param application null for {@code Router.of} */
    EndpointWriter(RouterSnapshot snapshot, int format, @Nullable RunningApplication application) {
        this.snapshot = snapshot;
        this.format = format;
        this.application = format == 1 ? null : application;
    }

    static String word(Endpoint.Kind kind) {
        return switch (kind) {
            case SERVLET -> "servlet";
            case LIBRARY -> "library";
            case ANNOTATED -> "annotated";
            case ROUTE -> "route";
            case URL_HANDLER -> "handler";
            case STATIC_FILES -> "files";
            case OPAQUE -> "opaque";
        };
    }

    static String word(Set<String> methods) {
        return methods.isEmpty()
                ? ANY_METHOD
                : methods.stream().sorted(HttpMethods.ORDER).collect(Collectors.joining("|"));
    }

    static String libraryHandler(String className) {
        return className.endsWith(".BasicErrorController") ? ERROR_PAGE : LIBRARY;
    }

    String write(Endpoint endpoint) {
        TableRoute route = endpoint.route();
        boolean inTable = endpoint.kind() == Endpoint.Kind.ROUTE;
        LockLine line = new LockLine(
                word(endpoint.kind()),
                word(route.methods()),
                inTable ? route.path().withoutRegexes() : endpoint.pattern());
        if (application != null && application.isOfLibrary(endpoint)) {
            ActionMethod action = endpoint.actionMethod();
            line.add(
                    "handler",
                    action == null
                            ? LIBRARY
                            : libraryHandler(action.controllerType().getName()));
        } else if (format == 1 || endpoint.kind() != Endpoint.Kind.STATIC_FILES) {
            addTarget(line, route.answer());
        }
        line.add("leads-to", leadsTo(route));
        addConditions(line, route.conditions());
        if (inTable) {
            line.add(route.naming().explicit() ? "name" : "auto-name", route.name())
                    .add("scope", route.scope());
            route.slots().forEach(slot -> line.add("where." + slot.name(), slot.regex()));
            addDefaults(line, route.defaults());
            addSigning(line, route.options());
            line.add("takes-over", route.replacedPattern());
        }
        if (format == 1) {
            return line.add("depends-on", endpoint.dependsOn().isEmpty() ? null : endpoint.dependsOn())
                    .toString();
        }
        line.addFlag("no-method-override", !route.options().methodOverride());
        addDependency(line, endpoint);
        if (format > 2 && application != null) {
            LockedEntity.addAll(line, route);
        }
        if (application != null && !application.isOfLibrary(endpoint)) {
            Optional.ofNullable(format > 2 ? application.inputs.withIdsOfEntities(route) : application.inputs.of(route))
                    .ifPresent(inputs -> InputFields.add(line, inputs));
            line.add("locale", application.localeParameterOf(endpoint))
                    .add("default-view", RunningApplication.defaultViewOf(endpoint))
                    .addAll("location", application.files.locationsOf(endpoint));
        }
        if (application != null) {
            LockedAccess.add(line, application.accessOf(endpoint));
        }
        return line.toString();
    }

    private static void addDependency(LockLine line, Endpoint endpoint) {
        RouteOptions options = endpoint.route().options();
        String condition = endpoint.dependency().conditionClass();
        line.add("resolver", options.resolver() == null ? null : NamedResolver.nameOf(options.resolver()))
                .addAll("codec", new TreeSet<>(options.codecs().keySet()))
                .addFlag("lenient", endpoint.dependency().kind() == Dependency.Kind.LENIENT_MATCHING);
        if (!condition.isEmpty()) {
            line.add("condition", Libraries.contain(condition) ? LIBRARY : RouteTarget.stableName(condition));
        }
    }

    private void addTarget(LockLine line, @Nullable RouteTarget target) {
        if (target instanceof RouteTarget.Action action) {
            line.add("action", ActionId.of(action))
                    .add("linked-as", action.action().equals(action.methodName()) ? null : action.action());
        } else if (target instanceof RouteTarget.View view) {
            line.add("view", view.name());
        } else if (target instanceof RouteTarget.Redirect redirect) {
            line.add("redirect", redirect.to())
                    .add(
                            "status",
                            format > 2 && redirect.status() == RouteTarget.Redirect.PERMANENT
                                    ? null
                                    : redirect.statusFor("GET"))
                    .addFlag("keep-query", redirect.keepsQuery());
        } else {
            line.add("handler", target);
        }
    }

    /** A class name, an overload and the name of a mapping take the application to look up, so the file holds the result. */
    private @Nullable ActionId leadsTo(TableRoute route) {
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
        line.addFlag("signed", options.signed());
        new TreeMap<>(options.sealed())
                .forEach((name, regex) -> line.add("sealed", name).add("sealed-where." + name, regex.orElse(null)));
    }
}
