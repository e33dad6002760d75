package io.leadrouter.internal.mvc.listing;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Describes what the mapping annotations of each action say, for the routes that take them over. Not thread-safe. */
final class AnnotationEndpoints {

    /** @param dependsOn what the mapping adds to each of its entries; empty if nothing */
    private record Source(String beanName, String dependsOn, Map<ActionKey, List<Registration>> byAction) {}

    private final String mainMapping;
    private final List<Source> sources = new ArrayList<>();
    private final SpringPatternConverter patterns = new SpringPatternConverter();

    AnnotationEndpoints(String mainMapping) {
        this.mainMapping = mainMapping;
    }

    void add(String beanName, RequestMappingHandlerMapping mapping, Map<ActionKey, List<Registration>> byAction) {
        sources.add(new Source(
                beanName,
                beanName.equals(mainMapping)
                        ? MappingOverrides.addingRules(mapping).orElse("")
                        : "the handler mapping '" + beanName + "', which has interceptors of its own",
                byAction));
    }

    List<Endpoint> of(ActionMethod action) {
        List<Endpoint> endpoints = new ArrayList<>();
        for (Source source : sources) {
            for (Registration registration : source.byAction().getOrDefault(action.key(), List.of())) {
                registration.info().getPatternValues().stream()
                        .sorted(Comparator.reverseOrder())
                        .forEach(pattern -> endpoints.add(endpoint(source, action, registration.info(), pattern)));
            }
        }
        return endpoints;
    }

    private Endpoint endpoint(Source source, ActionMethod action, RequestMappingInfo info, String pattern) {
        RouteTemplate path = patterns.convert(pattern);
        TableRoute route = new TableRoute(
                new SourceLocation(source.beanName(), 0),
                path,
                AnnotatedRoutes.conditionsOf(info),
                new RouteName(null, RouteName.Source.TARGET, null),
                RouteOptions.NONE,
                AnnotatedRoutes.actionOf(action.beanName(), action.controllerType(), action.method()),
                Map.of());
        RequestCondition<?> custom = info.getCustomCondition();
        Dependency dependency = custom == null
                ? Dependency.on(source.dependsOn())
                : new Dependency(
                        Dependency.Kind.CUSTOM_CONDITION,
                        "the custom condition " + custom.getClass().getName(),
                        custom.getClass().getName());
        return new Endpoint(Endpoint.Kind.ANNOTATED, route, path, pattern, dependency);
    }
}
