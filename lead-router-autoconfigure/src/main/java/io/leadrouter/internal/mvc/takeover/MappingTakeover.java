package io.leadrouter.internal.mvc.takeover;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.RouteGuards;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Has Spring's annotated mapping list each method that a route has taken over at that route's URL, and no longer at the
 * annotation's. Applications build guards and tables of permissions on what that mapping tells them. Thread-safe.
 */
public final class MappingTakeover {

    /**
     * An action that routes have taken over.
     *
     * @param annotated the entries that its annotations had made, to be put back once no route takes it over
     * @param guarded whether one of its routes has middleware, a signature or a seal
     */
    private record TakenOver(
            ActionMethod action, List<Registration> annotated, List<Registration> routed, boolean guarded) {}

    private final ConfigurableApplicationContext context;
    private final String mappingName;
    private final String basePath;
    private final RouteCondition.RouteLookup router;
    private final Runnable onChange;

    private volatile Map<List<Object>, TakenOver> taken = Map.of();

    /** The actions that are taken over. During a reload, those of both tables. */
    private volatile Set<List<Object>> actions = Set.of();

    /** The taken-over actions, by the methods that Spring's mapping gives for them. */
    private volatile Map<Method, List<ActionMethod>> byMethod = Map.of();

    private volatile @Nullable RequestMappingHandlerMapping followed;
    private boolean serving;

    /**
     * @param mappingName the name of the mapping whose interceptors and CORS settings routes get
     * @param onChange called when annotated methods have left the mapping or come back
     */
    public MappingTakeover(
            ConfigurableApplicationContext context,
            String mappingName,
            String basePath,
            RouteCondition.RouteLookup router,
            Runnable onChange) {
        this.context = context;
        this.mappingName = mappingName;
        this.basePath = basePath;
        this.router = router;
        this.onChange = onChange;
    }

    /** Says what the annotations of an action map, for one build of the table. It looks at the mappings when first asked. */
    public Function<ActionMethod, List<Endpoint>> annotatedMappings() {
        return annotatedMappings(() -> context.getBeansOfType(RequestMappingHandlerMapping.class, true, false));
    }

    private Function<ActionMethod, List<Endpoint>> annotatedMappings(
            Supplier<Map<String, RequestMappingHandlerMapping>> mappings) {
        Supplier<AnnotationEndpoints> all = SingletonSupplier.of(() -> {
            AnnotationEndpoints endpoints = new AnnotationEndpoints(mappingName);
            mappings.get()
                    .forEach((name, mapping) -> endpoints.add(
                            name, mapping, name.equals(mappingName) ? annotatedIn(mapping) : read(mapping)));
            return endpoints;
        });
        return action -> all.get().of(action);
    }

    /** Returns the entries of each action's annotations, including actions that are taken over. */
    private synchronized Map<List<Object>, List<Registration>> annotatedIn(RequestMappingHandlerMapping mapping) {
        Map<List<Object>, List<Registration>> annotated = read(mapping);
        taken.forEach((action, over) -> annotated.merge(
                action,
                over.annotated(),
                (late, first) ->
                        Stream.concat(first.stream(), late.stream()).distinct().toList()));
        return annotated;
    }

    private static Map<List<Object>, List<Registration>> read(RequestMappingHandlerMapping mapping) {
        Map<List<Object>, List<Registration>> byAction = new HashMap<>();
        MappingCatalogue.methodsOf(mapping)
                .forEach((info, handler) -> byAction.computeIfAbsent(
                                RouteTable.identity(Objects.requireNonNull(
                                        AnnotatedRoutes.actionOf(handler).method())),
                                first -> new ArrayList<>())
                        .add(new Registration(info, handler.getBean(), handler.getMethod(), null)));
        return byAction;
    }

    /**
     * Sees to it that beans which list the mapping while they are created find the routes' URLs there. The real table does
     * not exist yet, so a preliminary one stands in.
     *
     * @param table builds that table without creating a bean, given what annotations say
     */
    public void anticipate(
            RequestMappingHandlerMapping mapping, Function<Function<ActionMethod, List<Endpoint>>, RouteTable> table) {
        Runnable task = () -> {
            try {
                applyEarly(mapping, table.apply(annotatedMappings(() -> Map.of(mappingName, mapping))));
            } catch (RuntimeException reportedWithTheRealTable) {
                LogFactory.getLog(MappingTakeover.class).debug("Cannot read the routes yet", reportedWithTheRealTable);
            }
        };
        if (mapping instanceof IndexedHandlerMapping indexed) {
            indexed.beforeListing(task);
        } else {
            task.run();
        }
    }

    private synchronized void applyEarly(RequestMappingHandlerMapping mapping, RouteTable table) {
        if (!serving) {

            apply(mapping, table, new RouteRegistrations(context, mapping, router, basePath), () -> {});
        }
    }

    /**
     * Brings the mapping in line with a table.
     *
     * @param swap makes the router serve the table. It runs when the mapping knows the routes of both tables, so that no
     *     request reaches an action that the mapping would not name.
     */
    public synchronized void follow(RouteTable table, Runnable swap) {
        if (!context.containsBean(mappingName) || (table.routes().isEmpty() && taken.isEmpty())) {
            swap.run();
            serving = true;
            return;
        }
        RequestMappingHandlerMapping mapping = context.getBean(mappingName, RequestMappingHandlerMapping.class);
        boolean mayHaveBeenListed = !(mapping instanceof IndexedHandlerMapping indexed) || indexed.wasListed();
        RouteRegistrations registrations = new RouteRegistrations(context, mapping, router, basePath);
        followed = mapping;
        List<ActionMethod> moved = apply(mapping, table, registrations, swap);
        serving = true;
        TakeoverWarnings warnings = new TakeoverWarnings(context, mappingName);
        warnings.ofOverrides(mapping, table);
        warnings.ofApproximations(registrations.approximated);
        warnings.ofStaleCopies(mayHaveBeenListed ? moved : List.of());
        warnings.ofUnseenPaths(
                mapping,
                taken.values().stream()
                        .filter(over -> !patterns(over.annotated()).containsAll(patterns(over.routed())))
                        .map(TakenOver::action)
                        .toList());
    }

    /** Returns the actions that have got a pattern which the mapping did not list for them. */
    private List<ActionMethod> apply(
            RequestMappingHandlerMapping mapping, RouteTable table, RouteRegistrations registrations, Runnable swap) {
        Map<List<Object>, TakenOver> before = taken;
        Map<List<Object>, TakenOver> after = plan(mapping, table, registrations);
        Set<Registration> leaving = new LinkedHashSet<>();
        Set<Registration> coming = new LinkedHashSet<>();
        List<ActionMethod> moved = new ArrayList<>();
        Map<List<Object>, TakenOver> both = new LinkedHashMap<>(before);
        both.putAll(after);
        both.forEach((action, over) -> {
            List<Registration> was =
                    before.containsKey(action) ? before.get(action).routed() : over.annotated();
            List<Registration> is = after.containsKey(action) ? over.routed() : over.annotated();
            if (!was.equals(is)) {
                leaving.addAll(was);
                coming.addAll(is);
            }
            if (!patterns(was).containsAll(patterns(is))) {
                moved.add(over.action());
            }
        });
        List<Registration> temporary = coming.stream()
                .filter(registration -> serving && registration.condition() != null)
                .flatMap(registrations::temporary)
                .toList();
        claim(both);
        temporary.forEach(registration -> registration.addTo(mapping));
        swap.run();
        exchange(mapping, leaving, coming);
        temporary.forEach(registration -> mapping.unregisterMapping(registration.info()));
        taken = after;
        claim(after);
        if (!leaving.isEmpty() || !coming.isEmpty()) {
            onChange.run();
        }
        return moved;
    }

    private Map<List<Object>, TakenOver> plan(
            RequestMappingHandlerMapping mapping, RouteTable table, RouteRegistrations registrations) {
        Map<List<Object>, TakenOver> planned = new LinkedHashMap<>();
        if (table.takesOverAny()) {
            Map<List<Object>, List<Registration>> annotated = annotatedIn(mapping);
            table.routes().stream()
                    .filter(route -> table.takesOver(route.actionMethod()))
                    .collect(Collectors.groupingBy(
                            route -> RouteTable.identity(Objects.requireNonNull(route.actionMethod())),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((identity, routes) -> {
                        ActionMethod action =
                                Objects.requireNonNull(routes.get(0).actionMethod());
                        List<Registration> own = annotated.getOrDefault(identity, List.of());
                        planned.put(
                                identity,
                                new TakenOver(
                                        action,
                                        own,
                                        registrations.of(action, routes, own),
                                        routes.stream()
                                                .anyMatch(route ->
                                                        !RouteGuards.of(route).isEmpty())));
                    });
        }
        return planned;
    }

    /**
     * Replaces the entries. Removing one entry makes Spring forget its method's name and CORS rules, so all old entries
     * of a changed method are removed before a new one is added.
     */
    private static void exchange(
            RequestMappingHandlerMapping mapping, Set<Registration> leaving, Set<Registration> coming) {
        Map<Method, Set<RequestMappingInfo>> were = infosByMethod(leaving);
        Map<Method, Set<RequestMappingInfo>> are = infosByMethod(coming);
        Predicate<Registration> exchanged =
                registration -> !Objects.equals(were.get(registration.method()), are.get(registration.method()));
        leaving.stream().filter(exchanged).forEach(registration -> mapping.unregisterMapping(registration.info()));
        if (mapping instanceof IndexedHandlerMapping indexed) {
            Map<RequestMappingInfo, @Nullable RouteCondition> conditions = new HashMap<>();
            leaving.stream().filter(Registration::hasConditionApart).forEach(old -> conditions.put(old.info(), null));
            coming.stream()
                    .filter(Registration::hasConditionApart)
                    .forEach(next -> conditions.put(next.info(), next.condition()));
            conditions.forEach(indexed::setRouteCondition);
        }
        coming.stream().filter(exchanged).forEach(registration -> registration.addTo(mapping));
    }

    private static Map<Method, Set<RequestMappingInfo>> infosByMethod(Set<Registration> registrations) {
        return registrations.stream()
                .collect(Collectors.groupingBy(
                        Registration::method, Collectors.mapping(Registration::info, Collectors.toSet())));
    }

    private static Set<String> patterns(List<Registration> registrations) {
        return registrations.stream()
                .flatMap(registration -> registration.info().getPatternValues().stream())
                .collect(Collectors.toSet());
    }

    private void claim(Map<List<Object>, TakenOver> all) {
        actions = all.keySet();
        byMethod = all.values().stream()
                .collect(Collectors.groupingBy(
                        over -> over.routed().get(0).method(),
                        Collectors.mapping(TakenOver::action, Collectors.toList())));
    }

    /** Returns the action that a handler from Spring's mapping would run, or null unless a route has taken it over. */
    public @Nullable ActionMethod actionOf(HandlerMethod handler) {
        for (ActionMethod action : byMethod.getOrDefault(handler.getMethod(), List.of())) {
            String name = beanNameOf(handler);
            if (name != null
                    ? name.equals(action.beanName())
                    : action.controllerType().equals(AopProxyUtils.ultimateTargetClass(handler.getBean()))) {
                return action;
            }
        }
        return null;
    }

    /**
     * Whether a taken-over action may run at a pattern that the application has registered by hand. It may not at the pattern
     * of its annotation or of its routes, nor anywhere if that would get around a route's guards.
     */
    public boolean mayRunWithoutRoute(ActionMethod action, @Nullable Object pattern) {
        TakenOver over = taken.get(RouteTable.identity(action));
        return over != null
                && !over.guarded()
                && pattern instanceof String text
                && !patterns(over.annotated()).contains(text)
                && !patterns(over.routed()).contains(text);
    }

    private static @Nullable String beanNameOf(HandlerMethod handler) {
        return Objects.requireNonNullElse(handler.getResolvedFromHandlerMethod(), handler)
                                .getBean()
                        instanceof String name
                ? name
                : null;
    }

    /**
     * Whether the route's requests must pass through Spring's mapping. An application's own mapping may guard them. The
     * application may also have unregistered the method, which only the indexed mapping keeps track of.
     */
    public boolean dispatchesThroughMapping(TableRoute route) {
        if (followed instanceof IndexedHandlerMapping indexed && !indexed.hasWithdrawn(route)) {
            return false;
        }
        ActionMethod action = actions.isEmpty() ? null : route.actionMethod();
        return action != null && actions.contains(RouteTable.identity(action));
    }
}
