package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.conditions.RouteRequestConditions;
import io.leadrouter.internal.conditions.ServletRequestConditions;
import io.leadrouter.internal.core.match.RequestConditions;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.request.ServerLimits;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Makes each route's {@link RouteHandler} when its first request comes. */
public final class RouteHandlerFactory {

    private final ConfigurableApplicationContext context;
    private final Supplier<RequestMappingHandlerMapping> annotated;
    private final Supplier<OtherHandlerMappings> otherMappings;
    private final LinkGenerator links;
    private final PathPrefixes prefixes;
    private final CrossOriginReader crossOrigins;
    private final Supplier<ServerLimits> limits;
    private final Function<TableRoute, RouteHandler> factory = this::create;
    private final Function<Mapping, RouteRequestConditions> conditions = this::conditionsOfMapping;

    public RouteHandlerFactory(
            ConfigurableApplicationContext context,
            Supplier<RequestMappingHandlerMapping> annotated,
            Supplier<OtherHandlerMappings> otherMappings,
            LinkGenerator links,
            PathPrefixes prefixes) {
        this.context = context;
        this.annotated = annotated;
        this.otherMappings = otherMappings;
        this.links = links;
        this.prefixes = prefixes;
        this.crossOrigins = new CrossOriginReader(context);
        this.limits = SingletonSupplier.of(() -> ServerLimits.of(context));
    }

    public ServerLimits limits() {
        return limits.get();
    }

    public RouteHandler of(TableRoute route) {
        return route.handler(RouteHandler.class, factory);
    }

    RequestConditions conditionsFor(HttpServletRequest request) {
        return new ServletRequestConditions(request, conditions, annotated);
    }

    private RouteHandler create(TableRoute route) {
        ActionMethod action = route.actionMethod();
        HandlerMethod method = action == null ? null : handlerMethod(action);
        HandlerFunction<?> function = function(route);
        return new RouteHandler(
                route,
                prefixes.templateWithBasePath(Objects.requireNonNullElse(route.replacedPattern(), route.template())),
                spellingsWithExtension(route),
                route.conditions().negotiates() ? new RouteRequestConditions(route, annotated.get()) : null,
                route.options().middleware().isEmpty() ? null : middleware(route),
                action == null ? null : crossOrigins.of(action, route),
                self -> target(method, function, self),
                action == null || context.isSingleton(action.beanName()));
    }

    private static RouteHandler.@Nullable Routed target(
            @Nullable HandlerMethod method, @Nullable HandlerFunction<?> function, RouteHandler handler) {
        if (method != null) {
            return new RouteHandler.RoutedMethod(method.createWithResolvedBean(), handler);
        }
        return function == null ? null : new RouteHandler.RoutedFunction(function, handler);
    }

    private List<String> spellingsWithExtension(TableRoute route) {
        return !route.template().contains("[")
                ? List.of()
                : OptionalPartExpander.of(route.path()).stream()
                        .filter(path -> path.matches(".*\\.[^/{}]+"))
                        .map(prefixes::withBasePath)
                        .toList();
    }

    /** Whether the route asks nothing of a request but its method and path, and no other handler has one of its paths. */
    boolean isUncontested(RouteHandler handler, OtherHandlerMappings others) {
        long version = others.version();
        long known = handler.uncontestedAsOf;
        if (known >> 1 != version) {
            known = version << 1 | (isUncontested(handler.route) ? 1 : 0);
            handler.uncontestedAsOf = known;
        }
        return (known & 1) != 0;
    }

    private boolean isUncontested(TableRoute route) {
        return route.scheme() == null
                && !route.conditions().negotiates()
                && !route.options().needsKeys()
                && PathShape.of(route.path()).stream()
                        .noneMatch(shape -> otherMappings.get().mayHaveHandler(shape.below(prefixes.basePath())));
    }

    private RouteRequestConditions conditionsOfMapping(Mapping route) {
        return conditionsOf((TableRoute) route);
    }

    /** Returns the route's conditions, which are empty rather than null if it has none. */
    public RouteRequestConditions conditionsOf(TableRoute route) {
        return Objects.requireNonNullElseGet(
                of(route).conditions, () -> new RouteRequestConditions(route, annotated.get()));
    }

    private HandlerMethod handlerMethod(ActionMethod action) {
        Method invocable = AopUtils.selectInvocableMethod(action.method(), context.getType(action.beanName()));
        return new HandlerMethod(action.beanName(), context.getBeanFactory(), context, invocable)
                .createWithValidateFlags();
    }

    private @Nullable HandlerFunction<?> function(TableRoute route) {
        RouteTarget target = route.answer();
        if (target instanceof RouteTarget.View view) {
            return new ViewHandler(view.name());
        }
        if (target instanceof RouteTarget.Redirect redirect) {
            return new RedirectHandler(
                    redirect,
                    links,
                    limits(),
                    context.getEnvironment().getProperty("lead.router.locale-param", "locale"));
        }
        return target instanceof RouteTarget.Function function ? function.function() : null;
    }

    private Supplier<List<Object>> middleware(TableRoute route) {
        List<Object> declared = route.options().middleware();
        Supplier<List<Object>> lookUp = () -> declared.stream()
                .map(item -> item instanceof String name ? middlewareBean(name, route) : item)
                .toList();
        boolean singletons = declared.stream()
                .allMatch(item ->
                        !(item instanceof String name) || (context.containsBean(name) && context.isSingleton(name)));
        return singletons ? SingletonSupplier.of(lookUp) : lookUp;
    }

    /** Throws if the bean is absent, so that the action does not run unguarded. Only a test slice starts without it. */
    private Object middlewareBean(String name, TableRoute route) {
        if (!context.containsBean(name)) {
            throw new IllegalStateException(
                    "The middleware '" + name + "' of " + route
                            + " is not in this test slice. @Import the configuration that declares it, or give the test a bean of that name.");
        }
        return context.getBean(name);
    }
}
