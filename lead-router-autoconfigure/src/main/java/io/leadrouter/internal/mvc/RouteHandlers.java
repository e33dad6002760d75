package io.leadrouter.internal.mvc;

import io.leadrouter.Router;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.Conditions;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.table.Target;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Makes each route's {@link RouteHandler} when its first request comes. */
public final class RouteHandlers {

    private final ConfigurableApplicationContext context;
    private final Supplier<RequestMappingHandlerMapping> annotated;
    private final Router router;
    private final String basePath;
    private final Function<TableRoute, RouteHandler> factory = this::create;

    public RouteHandlers(
            ConfigurableApplicationContext context,
            Supplier<RequestMappingHandlerMapping> annotated,
            Router router,
            String basePath) {
        this.context = context;
        this.annotated = annotated;
        this.router = router;
        this.basePath = basePath;
    }

    RouteHandler of(TableRoute route) {
        return route.handler(RouteHandler.class, factory);
    }

    private RouteHandler create(TableRoute route) {
        Conditions conditions = route.conditions();
        ConsumesRequestCondition consumes =
                new ConsumesRequestCondition(conditions.consumes().toArray(String[]::new));
        ProducesRequestCondition produces = new ProducesRequestCondition(
                conditions.produces().toArray(String[]::new),
                null,
                annotated.get().getContentNegotiationManager());
        String pattern = !basePath.isEmpty() && route.template().equals("/") ? basePath : basePath + route.template();
        ActionMethod action = route.actionMethod();
        if (action == null) {
            HandlerFunction<?> function = function(route);
            return new RouteHandler(
                    route,
                    pattern,
                    self -> function == null ? null : new RouteHandler.RoutedFunction(function, self),
                    middleware(route),
                    consumes,
                    produces,
                    null);
        }
        HandlerMethod method = handlerMethod(action);
        for (MethodParameter parameter : method.getMethodParameters()) {
            RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
            if (body != null) {
                consumes.setBodyRequired(body.required());
            }
        }
        return new RouteHandler(
                route,
                pattern,
                resolving(method, action),
                middleware(route),
                consumes,
                produces,
                new CrossOrigins(context).of(action, route));
    }

    private HandlerMethod handlerMethod(ActionMethod action) {
        Method invocable = AopUtils.selectInvocableMethod(action.method(), context.getType(action.beanName()));
        return new HandlerMethod(action.beanName(), context.getBeanFactory(), context, invocable)
                .createWithValidateFlags();
    }

    /** A singleton is looked up once; a controller of any other scope for each request. */
    private Function<RouteHandler, RouteHandler.@Nullable Routed> resolving(HandlerMethod method, ActionMethod action) {
        if (!context.isSingleton(action.beanName())) {
            return self -> new RouteHandler.RoutedMethod(method.createWithResolvedBean(), self);
        }
        return new Function<>() {
            private volatile RouteHandler.@Nullable Routed kept;

            @Override
            public RouteHandler.Routed apply(RouteHandler self) {
                RouteHandler.Routed routed = kept;
                if (routed == null) {
                    routed = new RouteHandler.RoutedMethod(method.createWithResolvedBean(), self);
                    kept = routed;
                }
                return routed;
            }
        };
    }

    private @Nullable HandlerFunction<?> function(TableRoute route) {
        Target target = route.answer();
        if (target instanceof Target.View view) {
            return request -> ServerResponse.ok()
                    .render(
                            view.name(),
                            Objects.requireNonNull(PathVariables.matchOf(request.servletRequest()))
                                    .params());
        }
        if (target instanceof Target.Redirect redirect) {
            return new RouteRedirect(redirect, router.links());
        }
        return target instanceof Target.Function function ? function.function() : null;
    }

    private Supplier<List<Object>> middleware(TableRoute route) {
        List<Object> declared = route.handling().middleware();
        Supplier<List<Object>> lookUp = () -> declared.stream()
                .map(item -> item instanceof String name ? middlewareBean(name, route) : item)
                .toList();
        boolean singletons = declared.stream()
                .allMatch(item ->
                        !(item instanceof String name) || (context.containsBean(name) && context.isSingleton(name)));
        return singletons ? SingletonSupplier.of(lookUp) : lookUp;
    }

    /** Only a test slice starts without the bean. The action must not run unguarded there. */
    private Object middlewareBean(String name, TableRoute route) {
        if (!context.containsBean(name)) {
            throw new IllegalStateException(
                    "The middleware '" + name + "' of " + route
                            + " is not in this test slice. @Import the configuration that declares it, or give the test a bean of that name.");
        }
        return context.getBean(name);
    }

    /** Lets Spring read {@code @CrossOrigin}, which it does only for its own subclasses. Never a bean. */
    private static final class CrossOrigins extends RequestMappingHandlerMapping {

        private final ConfigurableApplicationContext context;

        CrossOrigins(ConfigurableApplicationContext context) {
            this.context = context;
            setEmbeddedValueResolver(new EmbeddedValueResolver(context.getBeanFactory()));
        }

        @Override
        protected HandlerMethod createHandlerMethod(Object beanName, Method method) {
            return new HandlerMethod(beanName.toString(), context.getBeanFactory(), method);
        }

        @Nullable
        CorsConfiguration of(ActionMethod action, TableRoute route) {
            RequestMethod[] methods = route.methods().stream()
                    .map(RequestMethod::resolve)
                    .filter(Objects::nonNull)
                    .toArray(RequestMethod[]::new);
            return initCorsConfiguration(
                    action.beanName(),
                    action.method(),
                    RequestMappingInfo.paths().methods(methods).build());
        }
    }
}
