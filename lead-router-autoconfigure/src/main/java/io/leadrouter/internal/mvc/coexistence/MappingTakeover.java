package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Takes annotated methods out of Spring's mapping while routes replace them, and puts them back after a reload. Thread-safe. */
public final class MappingTakeover {

    private static final String NAMES_BEAN = "leadRouterReplacedMappingNames";

    /** By overriding one of these, a mapping adds conditions that no {@code RequestMappingInfo} shows. */
    private static final Set<String> LOOKUP_METHODS = Set.of(
            "getHandlerInternal", "lookupHandlerMethod", "getMatchingMapping", "getMappingComparator", "handleMatch");

    /** By overriding one of these, a mapping adds interceptors or CORS rules that routes do not get. */
    private static final Set<String> GUARD_METHODS = Set.of(
            "getHandlerExecutionChain", "initCorsConfiguration", "getCorsConfiguration", "hasCorsConfigurationSource");

    private record Registration(
            String beanName,
            RequestMappingHandlerMapping mapping,
            RequestMappingInfo info,
            HandlerMethod handler,
            RouteTarget.Action action) {
        ActionMethod method() {
            return Objects.requireNonNull(action.method());
        }
    }

    private final ConfigurableApplicationContext context;
    private final String mainMapping;
    private final List<Registration> removed = new CopyOnWriteArrayList<>();

    /** @param mainMapping the name of the mapping whose interceptors and CORS settings routes get */
    public MappingTakeover(ConfigurableApplicationContext context, String mainMapping) {
        this.context = context;
        this.mainMapping = mainMapping;
    }

    /** Says what the annotations of an action map, for one build of the table. It looks at the mappings when first asked. */
    public Function<ActionMethod, List<Endpoint>> annotatedMappings() {
        Supplier<Map<List<Object>, List<Registration>>> byAction =
                SingletonSupplier.of(() -> Stream.concat(registered().stream(), removed.stream())
                        .collect(Collectors.groupingBy(registration -> RouteTable.identity(registration.method()))));
        SpringPatternConverter patterns = new SpringPatternConverter();
        Map<String, String> provisos = new HashMap<>();
        return action -> byAction.get().getOrDefault(RouteTable.identity(action), List.of()).stream()
                .flatMap(registration -> endpoints(
                        registration,
                        patterns,
                        provisos.computeIfAbsent(registration.beanName(), name -> proviso(registration))))
                .toList();
    }

    private static Stream<Endpoint> endpoints(
            Registration registration, SpringPatternConverter patterns, String provisoOfMapping) {
        RequestCondition<?> custom = registration.info().getCustomCondition();
        return registration.info().getPatternValues().stream()
                .sorted(Comparator.reverseOrder())
                .map(pattern -> {
                    RouteTemplate path = patterns.convert(pattern);
                    TableRoute route = new TableRoute(
                            new SourceLocation(registration.beanName(), 0),
                            path,
                            AnnotatedRoutes.conditionsOf(registration.info()),
                            new RouteName(null, RouteName.Source.TARGET, null),
                            RouteOptions.NONE,
                            registration.action(),
                            Map.of());
                    return new Endpoint(
                            Endpoint.Kind.ANNOTATED,
                            route,
                            path,
                            pattern,
                            custom == null
                                    ? provisoOfMapping
                                    : "the custom condition "
                                            + custom.getClass().getName());
                });
    }

    private String proviso(Registration registration) {
        if (!registration.beanName().equals(mainMapping)) {
            return "the handler mapping '" + registration.beanName() + "', which has interceptors of its own";
        }
        return override(registration.mapping(), LOOKUP_METHODS)
                .or(() -> override(registration.mapping(), GUARD_METHODS))
                .orElse("");
    }

    /** One of these methods that the application's own subclass declares, with that class. */
    private static Optional<String> override(RequestMappingHandlerMapping mapping, Set<String> methods) {
        return Stream.<Class<?>>iterate(
                        ClassUtils.getUserClass(mapping),
                        type -> type != RequestMappingHandlerMapping.class,
                        Class::getSuperclass)
                .filter(type -> !type.getName().startsWith("io.leadrouter.internal."))
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .map(Method::getName)
                        .filter(methods::contains)
                        .sorted()
                        .map(name -> type.getName() + "." + name))
                .findFirst();
    }

    private void warnOfLostGuards(RouteTable table) {
        if (!table.routes().isEmpty() && context.containsBean(mainMapping)) {
            override(context.getBean(mainMapping, RequestMappingHandlerMapping.class), GUARD_METHODS)
                    .ifPresent(
                            method -> LogFactory.getLog(Router.class)
                                    .warn(
                                            method
                                                    + " applies to annotated methods only. Give routes what it adds through a WebMvcConfigurer, or as middleware."));
        }
    }

    private List<Registration> registered() {
        List<Registration> all = new ArrayList<>();
        context.getBeansOfType(RequestMappingHandlerMapping.class, true, false).forEach((name, mapping) -> {
            if (!(mapping instanceof OtherHandlerMappings.Own)) {
                mapping.getHandlerMethods()
                        .forEach((info, handler) -> all.add(
                                new Registration(name, mapping, info, handler, AnnotatedRoutes.actionOf(handler))));
            }
        });
        return all;
    }

    /** Brings the mappings in line with the table that is now served. Returns whether any of them has changed. */
    public synchronized boolean follow(RouteTable table) {
        warnOfLostGuards(table);
        List<Registration> released = removed.stream()
                .filter(registration -> !table.takesOver(registration.method()))
                .toList();
        List<Registration> taken = table.takesOverAny()
                ? registered().stream()
                        .filter(registration -> table.takesOver(registration.method()))
                        .toList()
                : List.of();
        released.forEach(registration -> registration
                .mapping()
                .registerMapping(
                        registration.info(),
                        registration.handler().getBean(),
                        registration.handler().getMethod()));
        taken.forEach(registration -> registration.mapping().unregisterMapping(registration.info()));
        removed.removeAll(new HashSet<>(released));
        removed.addAll(taken);
        if (!taken.isEmpty() && !context.containsLocalBean(NAMES_BEAN)) {
            context.getBeanFactory().registerSingleton(NAMES_BEAN, new ReplacedMappingNames());
        }
        return !released.isEmpty() || !taken.isEmpty();
    }

    /** Keeps {@code MvcUriComponentsBuilder.fromMappingName} and {@code #mvc.url} working, which ask each bean of this type. */
    private final class ReplacedMappingNames extends RequestMappingInfoHandlerMapping
            implements OtherHandlerMappings.Own {

        @Override
        public List<HandlerMethod> getHandlerMethodsForMappingName(String name) {
            return removed.stream()
                    .filter(registration -> registration.mapping().getNamingStrategy() != null
                            && name.equals(registration
                                    .mapping()
                                    .getNamingStrategy()
                                    .getName(registration.handler(), registration.info())))
                    .map(Registration::handler)
                    .distinct()
                    .toList();
        }

        @Override
        protected @Nullable HandlerMethod getHandlerInternal(HttpServletRequest request) {
            return null;
        }

        @Override
        protected boolean isHandler(Class<?> beanType) {
            return false;
        }

        @Override
        protected @Nullable RequestMappingInfo getMappingForMethod(Method method, Class<?> handlerType) {
            return null;
        }
    }
}
