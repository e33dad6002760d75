package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.ClassUtils;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.view.RedirectView;

/** Describes the entries of a {@link MappingCatalogue} as endpoints. Used once. */
public final class HandlerMappingEndpoints {

    private final SpringPatternConverter patterns = new SpringPatternConverter();
    private final List<Endpoint> endpoints = new ArrayList<>();

    private HandlerMappingEndpoints() {}

    /** In the same order at each start. */
    public static List<Endpoint> of(MappingCatalogue catalogue) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        Map<AbstractHandlerMapping, Boolean> lenient = new HashMap<>();
        for (RegisteredMethod method : catalogue.methods()) {
            collector.addMethod(
                    method.mapping() instanceof RequestMappingHandlerMapping
                            ? Endpoint.Kind.ANNOTATED
                            : Endpoint.Kind.LIBRARY,
                    method.info(),
                    AnnotatedRoutes.actionOf(method.method()),
                    lenient.computeIfAbsent(method.mapping(), MappingCatalogue::isLenient));
        }
        catalogue
                .urlHandlers()
                .forEach(mapped -> collector.addHandler(mapped.beanName(), mapped.pattern(), mapped.handler()));
        catalogue
                .opaque()
                .forEach(opaque -> collector.addOpaque(
                        opaque.beanName(), opaque.pattern(), RouteConditions.ofMethods(opaque.methods())));
        return collector.sorted();
    }

    /** Annotated methods that no mapping of the context has. */
    public static List<Endpoint> of(Map<RequestMappingInfo, RouteTarget.Action> methods) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        methods.forEach((info, action) -> collector.addMethod(Endpoint.Kind.ANNOTATED, info, action, false));
        return collector.sorted();
    }

    /** Servlets other than the dispatcher, by their names, with patterns that follow the context path. */
    static List<Endpoint> ofServlets(MultiValueMap<String, String> patterns) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        patterns.forEach((name, own) -> own.forEach(pattern -> collector.add(
                Endpoint.Kind.SERVLET,
                pattern,
                new SourceLocation(name, 0),
                RouteConditions.NONE,
                null,
                new RouteTarget.Other(name),
                Dependency.NONE)));
        return collector.sorted();
    }

    /** Describes the URLs that a filter answers, each with its methods. Like a servlet, it is asked before the dispatcher. */
    public static List<Endpoint> ofFilter(String name, Map<String, Set<String>> methodsByPattern) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        methodsByPattern.forEach((pattern, methods) -> collector.add(
                Endpoint.Kind.SERVLET,
                pattern,
                new SourceLocation(name, 0),
                RouteConditions.NONE.withMethods(methods),
                null,
                new RouteTarget.Other(name),
                Dependency.NONE));
        return collector.sorted();
    }

    private List<Endpoint> sorted() {
        return endpoints.stream()
                .sorted(Comparator.comparing(Endpoint::pattern).thenComparing(Endpoint::toString))
                .toList();
    }

    private void addMethod(Endpoint.Kind kind, RequestMappingInfo info, RouteTarget.Action action, boolean lenient) {
        RouteName name = new RouteName(
                RouteTarget.Action.join(action.controller(), '.', action.methodName()), RouteName.Source.TARGET, null);
        RequestCondition<?> custom = info.getCustomCondition();
        Dependency dependency = custom != null
                ? Dependency.onCondition(custom.getClass().getName())
                : lenient ? Dependency.LENIENT : Dependency.NONE;
        Set<String> written = info.getPatternValues();
        for (String pattern : written) {
            // Spring maps a method without a path to both.
            if (!pattern.isEmpty() || !written.contains("/")) {
                add(
                        kind,
                        pattern,
                        AnnotatedRoutes.locationOf(action),
                        AnnotatedRoutes.conditionsOf(info),
                        kind == Endpoint.Kind.ANNOTATED ? name : null,
                        action,
                        dependency);
            }
        }
    }

    private void addHandler(String beanName, String pattern, Object handler) {
        SourceLocation location = new SourceLocation(beanName, 0);
        RouteConditions reading = RouteConditions.ofMethods(Set.of("GET"));
        if (handler instanceof ResourceHttpRequestHandler) {
            add(
                    Endpoint.Kind.STATIC_FILES,
                    pattern,
                    location,
                    reading,
                    null,
                    new RouteTarget.Other("static files"),
                    Dependency.FILE_EXISTS);
        } else if (handler instanceof ParameterizableViewController view) {
            add(Endpoint.Kind.URL_HANDLER, pattern, location, reading, null, targetOf(view), Dependency.NONE);
        } else if (pattern.equals("/**")) {
            // A handler for everything, such as the default servlet's, comes last and may serve anything.
            addOpaque(beanName);
        } else {
            add(
                    Endpoint.Kind.URL_HANDLER,
                    pattern,
                    location,
                    RouteConditions.NONE,
                    null,
                    new RouteTarget.Other(
                            handler instanceof String name
                                    ? name
                                    : RouteTarget.stableName(
                                            ClassUtils.getUserClass(handler).getSimpleName())),
                    Dependency.NONE);
        }
    }

    private static RouteTarget targetOf(ParameterizableViewController controller) {
        if (controller.getView() instanceof RedirectView view && view.getUrl() != null) {
            HttpStatusCode status = PrivateMember.REDIRECT_STATUS.in(view, HttpStatusCode.class);
            RouteTarget.Redirect redirect = new RouteTarget.Redirect(
                    view.getUrl(),
                    Objects.requireNonNullElse(status, HttpStatus.FOUND).value(),
                    view.isPropagateQueryProperties());
            return redirect.isToRoute() ? new RouteTarget.View("redirect:" + view.getUrl()) : redirect;
        }
        return controller.getViewName() != null
                ? new RouteTarget.View(controller.getViewName())
                : new RouteTarget.Other("view controller");
    }

    private void addOpaque(String beanName) {
        addOpaque(beanName, "/**", RouteConditions.NONE);
    }

    private void addOpaque(String beanName, String pattern, RouteConditions conditions) {
        add(
                Endpoint.Kind.OPAQUE,
                pattern,
                new SourceLocation(beanName, 0),
                conditions,
                null,
                new RouteTarget.Other(beanName),
                Dependency.HAS_HANDLER);
    }

    private void add(
            Endpoint.Kind kind,
            String pattern,
            SourceLocation location,
            RouteConditions conditions,
            @Nullable RouteName name,
            RouteTarget target,
            Dependency dependency) {
        RouteTemplate path = new ProblemCollector().attempt(location, () -> patterns.convert(pattern));
        if (path == null) {
            addOpaque(location.file());
            return;
        }
        TableRoute route = new TableRoute(
                location,
                path,
                conditions,
                Objects.requireNonNullElse(name, new RouteName(null, RouteName.Source.TARGET, null)),
                RouteOptions.NONE,
                target,
                Map.of());
        endpoints.add(new Endpoint(kind, route, path, pattern.isEmpty() ? "/" : pattern, dependency));
    }
}
