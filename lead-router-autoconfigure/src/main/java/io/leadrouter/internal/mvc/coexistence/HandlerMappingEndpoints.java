package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.pattern.PathPatternParser;

/** Describes what the handler mappings of a context serve, apart from the router's own. Used once. */
public final class HandlerMappingEndpoints {

    static final String LENIENT = "lenient path matching";

    private static final String FILE_EXISTS = "the file exists";

    private static final Set<String> LOOKUP_METHODS =
            Set.of("getHandlerInternal", "initLookupPath", "lookupHandler", "lookupHandlerMethod", "handleNoMatch");

    private final SpringPatternConverter patterns = new SpringPatternConverter();
    private final List<Endpoint> endpoints = new ArrayList<>();

    private HandlerMappingEndpoints() {}

    /** In the same order at each start. */
    public static List<Endpoint> of(ListableBeanFactory beans) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, HandlerMapping.class, true, false)
                .forEach(collector::add);
        return collector.sorted();
    }

    /** Annotated methods that no mapping of the context has. */
    public static List<Endpoint> of(Map<RequestMappingInfo, RouteTarget.Action> methods) {
        HandlerMappingEndpoints collector = new HandlerMappingEndpoints();
        methods.forEach((info, action) -> collector.addMethod(Endpoint.Kind.ANNOTATED, info, action, false));
        return collector.sorted();
    }

    private List<Endpoint> sorted() {
        return endpoints.stream()
                .sorted(Comparator.comparing(Endpoint::pattern).thenComparing(Endpoint::toString))
                .toList();
    }

    private void add(String beanName, HandlerMapping mapping) {
        if (mapping instanceof OtherHandlerMappings.Own) {
            return;
        }
        boolean listsHandlers = mapping instanceof RequestMappingInfoHandlerMapping
                || mapping instanceof AbstractUrlHandlerMapping
                || mapping instanceof RouterFunctionMapping;
        if (!listsHandlers || hasOwnLookup(mapping)) {
            addOpaque(beanName);
        }
        if (mapping instanceof RequestMappingInfoHandlerMapping infos) {
            boolean lenient = isLenient(infos.getPatternParser());
            AnnotatedMappings.methodsOf(infos)
                    .forEach((info, handler) -> addMethod(
                            mapping instanceof RequestMappingHandlerMapping
                                    ? Endpoint.Kind.ANNOTATED
                                    : Endpoint.Kind.LIBRARY,
                            info,
                            AnnotatedRoutes.actionOf(handler),
                            lenient));
            if (lenient) {
                addOpaque(beanName);
            }
        } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
            if (urls.getRootHandler() != null) {
                addHandler(beanName, "/", urls.getRootHandler());
            }
            urls.getHandlerMap().forEach((pattern, handler) -> addHandler(beanName, pattern, handler));
        } else if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
            RouterFunctionPaths.of(functions.getRouterFunction())
                    .forEach(requests ->
                            addOpaque(beanName, requests.pattern(), RouteConditions.ofMethods(requests.methods())));
        }
    }

    /** Whether it may find handlers that it does not list: by a default, or by code that is neither Spring's nor ours. */
    private static boolean hasOwnLookup(HandlerMapping mapping) {
        for (Class<?> type = ClassUtils.getUserClass(mapping);
                type != null && !Libraries.contain(type);
                type = type.getSuperclass()) {
            if (Arrays.stream(type.getDeclaredMethods())
                    .anyMatch(method -> LOOKUP_METHODS.contains(method.getName()))) {
                return true;
            }
        }
        return mapping instanceof AbstractHandlerMapping standard && standard.getDefaultHandler() != null;
    }

    /** Whether patterns match in any letter case, or with a trailing slash that they lack. */
    private static boolean isLenient(@Nullable PathPatternParser parser) {
        return parser != null
                && (!parser.isCaseSensitive() || parser.parse("/a").matches(PathContainer.parsePath("/a/")));
    }

    private void addMethod(Endpoint.Kind kind, RequestMappingInfo info, RouteTarget.Action action, boolean lenient) {
        RouteName name = new RouteName(
                RouteTarget.Action.join(action.controller(), '.', action.methodName()), RouteName.Source.TARGET, null);
        RequestCondition<?> custom = info.getCustomCondition();
        String proviso =
                custom != null ? "custom condition " + custom.getClass().getName() : lenient ? LENIENT : "";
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
                        proviso);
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
                    FILE_EXISTS);
        } else if (handler instanceof ParameterizableViewController view) {
            add(
                    Endpoint.Kind.URL_HANDLER,
                    pattern,
                    location,
                    reading,
                    null,
                    view.getViewName() != null
                            ? new RouteTarget.View(view.getViewName())
                            : new RouteTarget.Other("view controller"),
                    "");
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
                    "");
        }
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
                "the mapping has a handler");
    }

    private void add(
            Endpoint.Kind kind,
            String pattern,
            SourceLocation location,
            RouteConditions conditions,
            @Nullable RouteName name,
            RouteTarget target,
            String proviso) {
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
        endpoints.add(new Endpoint(kind, route, path, pattern.isEmpty() ? "/" : pattern, proviso));
    }
}
