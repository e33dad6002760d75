package io.leadrouter.internal.mvc.listing;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Has Spring's annotated mapping list each route, and no annotation that a route has taken over. Applications build guards
 * and tables of permissions on what that mapping tells them, and Actuator and springdoc read it. Thread-safe.
 */
public final class ListedRoutes {

    public static final String ROUTER_MAPPING = "leadRouterHandlerMapping";

    private final ConfigurableApplicationContext context;
    private final String mappingName;
    private final String basePath;
    private final RouteCondition.RouteLookup router;
    private final Runnable onChange;

    private volatile Map<ActionKey, ListedAction> actions = Map.of();

    /** The entries of views, redirects and functions. */
    private Set<Registration> others = Set.of();

    /** The actions by the methods that Spring's mapping gives for them. During a reload, those of both tables. */
    private volatile Map<Method, List<ListedAction>> byMethod = Map.of();

    /** The table that is served; null until there is one. */
    private volatile @Nullable RouteTable served;

    private volatile @Nullable RequestMappingHandlerMapping followed;
    private volatile boolean mappingSeesRequests;

    /** True as long as nobody has asked the indexed mapping. Until then, annotations are hidden but no route is registered. */
    private volatile boolean postponed;

    /**
     * @param mappingName the name of the mapping whose interceptors and CORS settings routes get
     * @param onChange called when annotated methods have left the mapping or come back
     */
    public ListedRoutes(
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
    private synchronized Map<ActionKey, List<Registration>> annotatedIn(RequestMappingHandlerMapping mapping) {
        Map<ActionKey, List<Registration>> annotated = read(mapping);
        hidden().forEach((action, entries) -> annotated.merge(
                action,
                entries,
                (late, first) ->
                        Stream.concat(first.stream(), late.stream()).distinct().toList()));
        return annotated;
    }

    private Map<ActionKey, List<Registration>> hidden() {
        return actions.values().stream()
                .filter(ListedAction::takenOver)
                .collect(Collectors.toMap(listed -> listed.action().key(), ListedAction::annotated));
    }

    private static Map<ActionKey, List<Registration>> read(RequestMappingHandlerMapping mapping) {
        Map<ActionKey, List<Registration>> byAction = new HashMap<>();
        MappingCatalogue.methodsOf(mapping)
                .forEach((info, handler) -> byAction.computeIfAbsent(
                                Objects.requireNonNull(AnnotatedRoutes.actionOf(handler)
                                                .method())
                                        .key(),
                                first -> new ArrayList<>())
                        .add(new Registration(info, handler.getBean(), handler.getMethod())));
        return byAction;
    }

    /**
     * Sees to it that beans which list the mapping while they are created find the routes there. The real table does not exist
     * yet, so a preliminary one stands in.
     *
     * @param preliminary builds that table without creating a bean, given what annotations say
     */
    public void anticipate(
            RequestMappingHandlerMapping mapping,
            Function<Function<ActionMethod, List<Endpoint>>, RouteTable> preliminary) {
        if (!(mapping instanceof IndexedHandlerMapping indexed)) {
            listEarly(mapping, preliminary);
            return;
        }
        postponed = true;
        indexed.beforeAsking(request -> {
            if (request != null && served == null) {
                // This builds the table, which a condition could not do: a lookup holds the mapping's read lock.
                router.answers(request);
            }
            if (postponed) {
                listNow(mapping, preliminary);
            }
        });
    }

    private synchronized void listNow(
            RequestMappingHandlerMapping mapping,
            Function<Function<ActionMethod, List<Endpoint>>, RouteTable> preliminary) {
        if (!postponed) {
            return;
        }
        RouteTable table = served;
        if (table == null) {
            listEarly(mapping, preliminary);
        } else {
            // What the application has registered by hand since then is no annotation.
            Map<ActionKey, List<Registration>> annotated = read(mapping);
            annotated.putAll(hidden());
            RouteRegistrations registrations = registrationsFor(mapping, table, () -> annotated, true);
            apply(mapping, registrations, false, () -> {});
            new ListingWarnings(context, mappingName).ofPatterns(mapping, registrations);
        }
        postponed = false;
    }

    private synchronized void listEarly(
            RequestMappingHandlerMapping mapping,
            Function<Function<ActionMethod, List<Endpoint>>, RouteTable> preliminary) {
        try {
            RouteTable table = preliminary.apply(annotatedMappings(() -> Map.of(mappingName, mapping)));
            apply(mapping, registrationsFor(mapping, table, () -> annotatedIn(mapping), true), false, () -> {});
        } catch (RuntimeException reportedWithTheRealTable) {
            LogFactory.getLog(ListedRoutes.class).debug("Cannot read the routes yet", reportedWithTheRealTable);
        }
    }

    /**
     * Brings the mapping in line with a table.
     *
     * @param swap makes the router serve the table. It runs when the mapping knows the routes of both tables, so that no
     *     request reaches an action that the mapping would not name.
     */
    public synchronized void follow(RouteTable table, Runnable swap) {
        if (!context.containsBean(mappingName) || (table.routes().isEmpty() && actions.isEmpty() && others.isEmpty())) {
            swap.run();
            served = table;
            return;
        }
        RequestMappingHandlerMapping mapping = context.getBean(mappingName, RequestMappingHandlerMapping.class);
        RouteRegistrations registrations = registrationsFor(mapping, table, () -> annotatedIn(mapping), !postponed);
        followed = mapping;
        mappingSeesRequests = MappingOverrides.affectingRequests(mapping).isPresent();
        List<ListedAction> moved = apply(mapping, registrations, served != null, () -> {
            swap.run();
            served = table;
        });
        ListingWarnings warnings = new ListingWarnings(context, mappingName);
        warnings.ofPatterns(mapping, registrations);
        warnings.ofStaleCopies(moved);
    }

    /** @param withRoutes false to only hide annotations */
    private RouteRegistrations registrationsFor(
            RequestMappingHandlerMapping mapping,
            RouteTable table,
            Supplier<Map<ActionKey, List<Registration>>> annotated,
            boolean withRoutes) {
        // Where the application has replaced the router's mapping, Spring's must not serve the routes in its place.
        Class<?> ours = context.containsBean(ROUTER_MAPPING) ? context.getType(ROUTER_MAPPING, false) : null;
        boolean all = withRoutes && ours != null && OtherHandlerMappings.Own.class.isAssignableFrom(ours);
        RouteRegistrations registrations = new RouteRegistrations(context, mapping, router, basePath);
        registrations.add(
                table,
                table.routes().stream()
                        .filter(route -> all || table.takesOver(route.actionMethod()))
                        .toList(),
                annotated,
                withRoutes);
        return registrations;
    }

    /** Returns the actions that have got a pattern which the mapping did not list for them. */
    private List<ListedAction> apply(
            RequestMappingHandlerMapping mapping, RouteRegistrations next, boolean duringRequests, Runnable swap) {
        Map<ActionKey, ListedAction> both = new LinkedHashMap<>(actions);
        both.putAll(next.actions);
        List<Registration> leaving = new ArrayList<>(without(others, next.others));
        List<Registration> coming = new ArrayList<>(without(next.others, others));
        List<ListedAction> moved = new ArrayList<>();
        both.forEach((key, action) -> {
            List<Registration> was = actions.containsKey(key) ? actions.get(key).entries() : action.annotated();
            List<Registration> is = next.actions.containsKey(key) ? action.entries() : action.annotated();
            if (!Set.copyOf(was).equals(Set.copyOf(is))) {
                Set<Registration> staying = action.untouched().stream()
                        .filter(was::contains)
                        .filter(is::contains)
                        .collect(Collectors.toSet());
                leaving.addAll(without(was, staying));
                coming.addAll(without(is, staying));
            }
            if (!Registration.patternsOf(was).containsAll(Registration.patternsOf(is))) {
                moved.add(action);
            }
        });
        List<Registration> temporary =
                duringRequests ? coming.stream().flatMap(next::temporary).toList() : List.of();

        byMethod = both.values().stream().collect(Collectors.groupingBy(ListedAction::invocable));
        temporary.forEach(registration -> registration.addTo(mapping));
        swap.run();
        // Removing one entry makes Spring forget its method's name, so all old entries go before a new one comes.
        leaving.forEach(registration -> registration.removeFrom(mapping));
        coming.forEach(registration -> registration.addTo(mapping));
        temporary.forEach(registration -> registration.removeFrom(mapping));
        actions = next.actions;
        others = next.others;
        byMethod = actions.values().stream().collect(Collectors.groupingBy(ListedAction::invocable));
        if (!leaving.isEmpty() || !coming.isEmpty()) {
            onChange.run();
        }
        return moved;
    }

    private static List<Registration> without(Collection<Registration> all, Set<Registration> some) {
        return all.stream().filter(registration -> !some.contains(registration)).toList();
    }

    /** Returns the action that a handler from Spring's mapping would run, or null unless it has a listed route. */
    public @Nullable ListedAction actionOf(HandlerMethod handler) {
        for (ListedAction listed : byMethod.getOrDefault(handler.getMethod(), List.of())) {
            Object bean = Objects.requireNonNullElse(handler.getResolvedFromHandlerMethod(), handler)
                    .getBean();
            ActionMethod action = listed.action();
            if (bean instanceof String name
                    ? name.equals(action.beanName())
                    : action.controllerType().equals(AopProxyUtils.ultimateTargetClass(bean))) {
                return listed;
            }
        }
        return null;
    }

    /**
     * Whether the route's requests must pass through Spring's mapping. An application's own mapping may guard them. The
     * application may also have unregistered the method, which only the indexed mapping keeps track of.
     */
    public boolean dispatchesThroughMapping(TableRoute route) {
        if (followed instanceof IndexedHandlerMapping indexed) {
            return indexed.hasWithdrawn(route);
        }
        ActionMethod action = route.actionMethod();
        RouteTable table = served;
        return action != null && (mappingSeesRequests || (table != null && table.takesOver(action)));
    }
}
