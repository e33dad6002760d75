package io.leadrouter.internal.mvc.listing;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.RouteGuards;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.endpoint.SpringPatternWriter;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.request.ServletRequests;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The entries with which Spring's annotated mapping lists the routes of one table. */
final class RouteRegistrations {

    /** Stands for the handler of a view, a redirect or a function. Its entries never match. */
    enum NoAction {
        INSTANCE;

        @SuppressWarnings("DoNotCallSuggester") // Only Spring's registry names it.
        void answer() {
            throw new IllegalStateException("Only the router's mapping serves a route without an action.");
        }
    }

    private static final Method NO_ACTION =
            Objects.requireNonNull(ReflectionUtils.findMethod(NoAction.class, "answer"));

    private final ConfigurableApplicationContext context;
    private final RequestMappingHandlerMapping mapping;
    private final RouteCondition.RouteLookup router;
    private final String basePath;
    private final SpringPatternConverter converter = new SpringPatternConverter();

    final Map<ActionKey, ListedAction> actions = new LinkedHashMap<>();
    final Set<Registration> others = new LinkedHashSet<>();

    /** The routes with takes-over that are listed under a much wider pattern than their template. */
    final List<TableRoute> approximated = new ArrayList<>();

    RouteRegistrations(
            ConfigurableApplicationContext context,
            RequestMappingHandlerMapping mapping,
            RouteCondition.RouteLookup router,
            String basePath) {
        this.context = context;
        this.mapping = mapping;
        this.router = router;
        this.basePath = basePath;
    }

    /** @param withEntries false to note only the actions and their annotations */
    void add(
            RouteTable table,
            List<TableRoute> routes,
            Supplier<Map<ActionKey, List<Registration>>> annotations,
            boolean withEntries) {
        if (routes.isEmpty()) {
            return;
        }
        Map<ActionKey, List<Registration>> annotated = annotations.get();
        Map<ActionKey, List<TableRoute>> byAction = new LinkedHashMap<>();
        List<TableRoute> withoutAction = new ArrayList<>();
        for (TableRoute route : routes) {
            ActionMethod action = route.actionMethod();
            if (action != null) {
                byAction.computeIfAbsent(action.key(), first -> new ArrayList<>(1))
                        .add(route);
            } else if (route.answer() != null && !(route.answer() instanceof RouteTarget.Action)) {
                withoutAction.add(route);
            }
        }
        byAction.forEach((key, own) -> {
            ActionMethod action = Objects.requireNonNull(own.get(0).actionMethod());
            List<Registration> ofAnnotations = annotated.getOrDefault(key, List.of());
            Method method = ofAnnotations.isEmpty()
                    ? AopUtils.selectInvocableMethod(action.method(), context.getType(action.beanName()))
                    : ofAnnotations.get(0).method();
            boolean takenOver = table.takesOver(action);
            actions.put(
                    key,
                    new ListedAction(
                            action,
                            method,
                            ofAnnotations,
                            infos(withEntries ? own : List.of(), takenOver, takenOver ? ofAnnotations : List.of())
                                    .map(info -> new Registration(info, action.beanName(), method))
                                    .toList(),
                            takenOver,
                            own.stream()
                                    .anyMatch(route -> !RouteGuards.of(route).isEmpty())));
        });
        infos(withoutAction, false, List.of())
                .forEach(info -> others.add(new Registration(info, NoAction.INSTANCE, NO_ACTION)));
        if (withEntries) {
            hideMatchFromSpringdoc();
        }
    }

    /** Unless told otherwise, springdoc asks clients to send a {@link RouteMatch} in the query. */
    private void hideMatchFromSpringdoc() {
        String name = "org.springdoc.core.service.AbstractRequestService";
        if (ClassUtils.isPresent(name, context.getClassLoader())) {
            Method ignore = ClassUtils.getMethod(
                    ClassUtils.resolveClassName(name, context.getClassLoader()),
                    "addRequestWrapperToIgnore",
                    Class[].class);
            ReflectionUtils.invokeMethod(ignore, null, (Object) new Class<?>[] {RouteMatch.class});
        }
    }

    /**
     * Returns a copy of a route's entry, to stand in while the lasting ones are exchanged; none if the bean is no singleton.
     * The copy holds the bean instead of its name. Spring would otherwise take both for one handler method, and drop the
     * lasting entry's name and CORS rules with the copy.
     */
    Stream<Registration> temporary(Registration lasting) {
        return lasting.info().getCustomCondition() instanceof RouteCondition condition
                        && lasting.bean() instanceof String name
                        && context.isSingleton(name)
                ? Stream.of(new Registration(
                        lasting.info()
                                .mutate()
                                .customCondition(condition.temporary())
                                .build(),
                        context.getBean(name),
                        lasting.method()))
                : Stream.empty();
    }

    /** Returns one entry for each group of routes that differ only in their address, as for an annotation with several paths. */
    private Stream<RequestMappingInfo> infos(List<TableRoute> routes, boolean takenOver, List<Registration> replaced) {
        return routes.stream()
                .collect(Collectors.groupingBy(RouteCondition.Key::of, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> info(alike, takenOver, replaced));
    }

    private RequestMappingInfo info(List<TableRoute> routes, boolean takenOver, List<Registration> replaced) {
        TableRoute first = routes.get(0);
        RouteConditions conditions = first.conditions();
        RequestMethod[] methods = ServletRequests.requestMethods(first);
        // The import writes "*/*" for an annotation that says nothing.
        List<String> produces =
                conditions.produces().equals(List.of(MediaType.ALL_VALUE)) ? List.of() : conditions.produces();
        RequestMappingInfo.Builder info = RequestMappingInfo.paths(routes.stream()
                        .flatMap(route -> patterns(route, takenOver, replaced))
                        .distinct()
                        .toArray(String[]::new))
                // Spring cannot name a method such as PROPFIND.
                .methods(methods.length < first.methods().size() ? new RequestMethod[0] : methods)
                .params(withoutSecrets(first, "params", conditions.params()))
                .headers(withoutSecrets(first, "headers", conditions.headers()))
                .consumes(conditions.consumes().toArray(String[]::new))
                .produces(produces.toArray(String[]::new))
                .options(mapping.getBuilderConfiguration());
        if (conditions.version() != null) {
            ApiVersionConditions.require(info, conditions.version());
        }
        if (takenOver) {
            replaced.stream()
                    .flatMap(own -> Stream.ofNullable(own.info().getName()))
                    .findFirst()
                    .ifPresent(info::mappingName);
        } else {
            info.mappingName(Objects.requireNonNullElse(first.name(), "route"));
        }
        RequestMappingInfo plain = info.build();
        RequestMappingInfo same = replaced.stream()
                .map(Registration::info)
                .filter(plain::equals)
                .findFirst()
                .orElse(null);
        return info.customCondition(new RouteCondition(router, RouteCondition.Key.of(first), describe(routes), same))
                .build();
    }

    /** Actuator shows the routes as they are written, with what Spring's patterns cannot say. */
    private static String describe(List<TableRoute> routes) {
        TableRoute first = routes.get(0);
        return routes.stream()
                .map(route -> (route.scheme() == null ? "" : route.scheme() + ":")
                        + (route.host() == null
                                ? ""
                                : "//" + route.placeholders().mask("host", route.host()))
                        + route.placeholders().maskTemplate(route.template()))
                .collect(Collectors.joining(
                        " || ", "route ", first.actionMethod() == null ? " -> " + first.target() : ""));
    }

    private static String[] withoutSecrets(TableRoute route, String field, List<String> conditions) {
        return conditions.stream()
                .filter(text -> route.placeholders().mask(field, text).equals(text))
                .toArray(String[]::new);
    }

    /** Returns the route's patterns in Spring's syntax: the annotation's own, if the route still has its path. */
    private Stream<String> patterns(TableRoute route, boolean takenOver, List<Registration> replaced) {
        RouteTemplate path = Endpoint.of(route, basePath).path();
        List<String> same = replaced.stream()
                .flatMap(own -> own.info().getPatternValues().stream())
                .filter(pattern -> converter.convert(pattern).toString().equals(path.toString()))
                .toList();
        if (!same.isEmpty()) {
            return same.stream();
        }
        SpringPatternWriter.Patterns patterns = SpringPatternWriter.of(path, !mapping.usesPathPatterns());
        if (takenOver && !patterns.close()) {
            approximated.add(route);
        }
        return (takenOver ? patterns.texts() : patterns.all()).stream().map(pattern -> withoutSecrets(route, pattern));
    }

    /** Puts a wildcard where a placeholder's value stands, since Actuator and springdoc show each pattern. */
    private static String withoutSecrets(TableRoute route, String pattern) {
        if (route.placeholders().maskTemplate(pattern).equals(pattern)) {
            return pattern;
        }
        String plain = pattern.replaceAll("\\{(\\w+):(?:[^{}]|\\{[^}]*})*}", "{$1}");
        String masked = route.placeholders().mask("path", plain);
        return StringUtils.countOccurrencesOf(masked, "/") == StringUtils.countOccurrencesOf(plain, "/")
                ? masked.replaceAll("[^/]*\\$\\{[^/]*", "*")
                : masked.replaceFirst("/?[^/]*\\$\\{.*", "/**");
    }
}
