package io.leadrouter.internal.core.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMapping;

/** The routes in declared order, and the names and actions that links find them by. Immutable. */
public final class RouteTable {

    public static final RouteTable EMPTY = new RouteTable(List.of());

    private final List<TableRoute> routes;
    private final Map<String, List<TableRoute>> byTarget;
    private final Set<ActionKey> takenOver = new HashSet<>();

    private final List<TableRoute> absent;

    public RouteTable(List<TableRoute> routes) {
        this(routes, List.of());
    }

    /**
     * Makes a table that can also link to routes which it does not serve.
     *
     * @param absent routes whose controller this context lacks. They take no request, but links to them can be written.
     */
    @SuppressWarnings("ReferenceEquality")
    public RouteTable(List<TableRoute> routes, List<TableRoute> absent) {
        this.absent = absent;
        this.routes = List.copyOf(routes);
        this.byTarget = CollectionUtils.newHashMap(routes.size());
        Supplier<Set<String>> explicit = SingletonSupplier.of(() -> routes.stream()
                .filter(route -> route.naming().explicit())
                .map(TableRoute::name)
                .collect(Collectors.toSet()));
        for (TableRoute route : absent.isEmpty() ? routes : withAbsent()) {
            ActionMethod action = route.actionMethod();
            if (action != null && route.options().takesOver()) {
                takenOver.add(action.key());
            }
            for (String key : keys(route, explicit)) {
                List<TableRoute> known = byTarget.computeIfAbsent(key, first -> new ArrayList<>(1));
                // Two keys of a route may be the same.
                if (CollectionUtils.lastElement(known) != route) {
                    known.add(route);
                }
            }
        }
    }

    /** Returns the same routes for another context, whose handlers are other objects. */
    public RouteTable copy() {
        return new RouteTable(
                routes.stream().map(TableRoute::copy).toList(),
                absent.stream().map(TableRoute::copy).toList());
    }

    private static List<String> keys(TableRoute route, Supplier<Set<String>> explicitNames) {
        List<String> keys = new ArrayList<>(2);
        if (route.name() != null
                && (route.naming().explicit() || !explicitNames.get().contains(route.name()))) {
            keys.add(route.name());
        }
        if (route.answer() instanceof RouteTarget.Action action) {
            String scope = route.scope() == null ? "" : route.scope() + ".";
            keys.add(scope + action);
            RequestMapping replaced = route.replacedPattern() == null || action.method() == null
                    ? null
                    : AnnotatedElementUtils.findMergedAnnotation(action.method().method(), RequestMapping.class);
            if (replaced != null
                    && !replaced.name().isEmpty()
                    && !explicitNames.get().contains(scope + replaced.name())) {
                keys.add(scope + replaced.name());
            }
            // Outside a scope, the name without its action-prefix belongs to another method.
            if (!scope.isEmpty()) {
                keys.add(scope + action.controller() + "::" + action.action());
            }
        }
        return keys;
    }

    /** Resolves a target with a leading dot against a scope: {@code .posts} in {@code admin} is {@code admin.posts}. */
    public static String absolute(String target, @Nullable String scope) {
        if (!target.startsWith(".")) {
            return target;
        }
        return scope == null ? target.substring(1) : scope + target;
    }

    /** Returns where a fragment starts after a target, or -1. After the name of a class, '#' names a method, as in {@code Posts#view}. */
    public static int indexOfFragment(String text) {
        int hash = text.indexOf('#');
        return hash > 0 && text.substring(0, hash).matches("(?:[^:]*\\.)?\\p{Lu}[^.:]*")
                ? text.indexOf('#', hash + 1)
                : hash;
    }

    public boolean takesOverAny() {
        return !takenOver.isEmpty();
    }

    /** Whether a route stands in for the mapping annotations of a method. */
    public boolean takesOver(@Nullable ActionMethod action) {
        return action != null && !takenOver.isEmpty() && takenOver.contains(action.key());
    }

    /** The routes of annotated methods, without those that this table has taken over. */
    public RouteTable notTakenOver(RouteTable annotated) {
        return takenOver.isEmpty()
                ? annotated
                : new RouteTable(annotated.routes.stream()
                        .filter(route -> !takesOver(route.actionMethod()))
                        .toList());
    }

    public List<TableRoute> routes() {
        return routes;
    }

    /** Returns the routes, and then those whose controller this context lacks. */
    public List<TableRoute> withAbsent() {
        return Stream.concat(routes.stream(), absent.stream()).toList();
    }

    /** The routes of an absolute name or action, in declared order. */
    public List<TableRoute> find(String target) {
        List<TableRoute> found = byTarget.get(target);
        if (found != null || (target.indexOf(':') < 0 && target.indexOf('#') < 0)) {
            return found != null ? found : List.of();
        }
        String[] halves = target.replace("#", "::").split("::", 2);
        if (halves.length < 2) {
            return List.of();
        }
        found = byTarget.get(halves[0].replaceFirst("(?<=\\w)Controller$", "") + "::" + halves[1]);
        return found != null ? found : byClassName(halves[0], halves[1]);
    }

    private List<TableRoute> byClassName(String className, String methodName) {
        return routes.stream()
                .filter(route -> {
                    ActionMethod action = route.actionMethod();
                    return action != null
                            && MethodSignatures.name(action.method()).equals(methodName)
                            && action.controllerType()
                                    .getName()
                                    .replace('$', '.')
                                    .equals(className.replace('$', '.'));
                })
                .toList();
    }

    Set<String> targets() {
        return byTarget.keySet();
    }
}
