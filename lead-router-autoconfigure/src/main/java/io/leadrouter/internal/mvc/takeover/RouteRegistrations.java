package io.leadrouter.internal.mvc.takeover;

import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.endpoint.SpringPatternWriter;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.request.ServletRequests;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Says how Spring's annotated mapping lists the routes of an action that is taken over. Used for one table. */
final class RouteRegistrations {

    private final ConfigurableApplicationContext context;
    private final RequestMappingHandlerMapping mapping;
    private final RouteCondition.RouteLookup router;
    private final String basePath;
    private final SpringPatternConverter converter = new SpringPatternConverter();

    /** The routes that are listed under a much wider pattern than their template. */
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

    /**
     * Returns one entry for each group of routes that differ only in their address, as for an annotation with several
     * paths.
     */
    List<Registration> of(ActionMethod action, List<TableRoute> routes, List<Registration> annotated) {
        Method method = annotated.isEmpty()
                ? AopUtils.selectInvocableMethod(action.method(), context.getType(action.beanName()))
                : annotated.get(0).method();
        List<Registration> registrations = new ArrayList<>();
        for (List<TableRoute> alike : routes.stream()
                .collect(Collectors.groupingBy(RouteCondition::keyOf, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            RouteCondition condition = new RouteCondition(router, alike.get(0));
            RequestMappingInfo.Builder info = info(alike, annotated);
            RequestMappingInfo plain = info.build();
            // While the routes say what the annotation says, its own entry stays, so that springdoc writes the same
            // document.
            RequestMappingInfo kept = annotated.stream()
                    .map(Registration::info)
                    .filter(own -> mapping instanceof IndexedHandlerMapping && own.equals(plain))
                    .filter(own -> registrations.stream()
                            .noneMatch(other -> other.info().equals(own)))
                    .findFirst()
                    .orElseGet(() -> info.customCondition(condition).build());
            registrations.add(new Registration(kept, action.beanName(), method, condition));
        }
        return registrations;
    }

    /**
     * Returns a copy of an entry, to stand in while the lasting ones are exchanged, or none if the bean is no
     * singleton. The copy holds the bean instead of its name. Spring would otherwise take both for one handler method,
     * and drop the lasting entry's name and CORS rules with the copy.
     */
    Stream<Registration> temporary(Registration lasting) {
        RouteCondition condition = Objects.requireNonNull(lasting.condition()).temporary();
        String name = lasting.bean().toString();
        return context.isSingleton(name)
                ? Stream.of(new Registration(
                        lasting.info().mutate().customCondition(condition).build(),
                        context.getBean(name),
                        lasting.method(),
                        condition))
                : Stream.empty();
    }

    private RequestMappingInfo.Builder info(List<TableRoute> routes, List<Registration> annotated) {
        TableRoute first = routes.get(0);
        RouteConditions conditions = first.conditions();
        RequestMethod[] methods = ServletRequests.requestMethods(first);
        // The import writes "*/*" for an annotation that says nothing.
        List<String> produces =
                conditions.produces().equals(List.of(MediaType.ALL_VALUE)) ? List.of() : conditions.produces();
        int known = approximated.size();
        String[] patterns = routes.stream()
                .flatMap(route -> patterns(route, annotated).stream())
                .distinct()
                .toArray(String[]::new);
        // Spring cannot name a method such as PROPFIND. And with a wide pattern, its 405 for other methods would hide
        // static files.
        boolean anyMethod = methods.length < first.methods().size()
                || (approximated.size() > known && !(mapping instanceof IndexedHandlerMapping));
        RequestMappingInfo.Builder info = RequestMappingInfo.paths(patterns)
                .methods(anyMethod ? new RequestMethod[0] : methods)
                .params(conditions.params().toArray(String[]::new))
                .headers(conditions.headers().toArray(String[]::new))
                .consumes(conditions.consumes().toArray(String[]::new))
                .produces(produces.toArray(String[]::new))
                .options(mapping.getBuilderConfiguration());
        if (conditions.version() != null) {
            ApiVersionConditions.require(info, conditions.version());
        }
        annotated.stream()
                .flatMap(own -> Stream.ofNullable(own.info().getName()))
                .findFirst()
                .ifPresent(info::mappingName);
        return info;
    }

    /** Returns the route's patterns in Spring's syntax: the annotation's own, if the route still has its path. */
    private List<String> patterns(TableRoute route, List<Registration> annotated) {
        RouteTemplate path = Endpoint.of(route, basePath).path();
        List<String> same = annotated.stream()
                .flatMap(own -> own.info().getPatternValues().stream())
                .filter(pattern -> converter.convert(pattern).toString().equals(path.toString()))
                .toList();
        if (!same.isEmpty()) {
            return same;
        }
        SpringPatternWriter.Patterns patterns = SpringPatternWriter.of(path, !mapping.usesPathPatterns());
        if (!patterns.close()) {
            approximated.add(route);
        }
        return patterns.texts();
    }
}
