package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.EntryKey;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.router.RouterContext;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.web.bind.annotation.PathVariable;

/** Says of each annotated mapping how a route file would write it, or why it cannot. */
final class RouteDrafter {

    /** Their controllers come and go with a dependency, which a route file must not name. */
    private static final List<String> LIBRARIES = List.of(
            "org.springframework.boot.", "org.springframework.cloud.", "org.springframework.data.", "org.springdoc.");

    private final ConfigurableListableBeanFactory beans;
    private final BeanLookup lookup;
    private final String basePath;
    private final @Nullable String namespace;
    private final boolean hasGlobalMiddleware;
    private final RouteTemplateParser parser = new RouteTemplateParser();

    RouteDrafter(ConfigurableListableBeanFactory beans, RouterContext router) {
        this.beans = beans;
        this.lookup = router.beans();
        this.basePath = router.settings().baseUrl().prefixes().basePath();
        Declarations declared = new Declarations();
        router.declare(declared, new ProblemCollector());
        LocatedValue<String> global = declared.root().text(EntryKey.NAMESPACE);
        this.namespace = global == null ? null : global.value();
        this.hasGlobalMiddleware = !declared.root().list(EntryKey.MIDDLEWARE).isEmpty();
    }

    boolean belongsToLibrary(ActionMethod action) {
        String factory = beans.containsBeanDefinition(action.beanName())
                ? beans.getBeanDefinition(action.beanName()).getFactoryBeanName()
                : null;
        Class<?> declaring = factory == null ? null : beans.getType(factory, false);
        return LIBRARIES.stream().anyMatch(action.controllerType().getName()::startsWith)
                || (declaring != null && AnnotatedElementUtils.hasAnnotation(declaring, AutoConfiguration.class));
    }

    /** @throws ProblemException with the reason why it must stay annotated */
    ImportedRoute draft(Endpoint endpoint) {
        ActionMethod action = Objects.requireNonNull(endpoint.route().actionMethod());
        String proviso = Stream.concat(lookup.annotatedMappings(action).stream(), Stream.of(endpoint))
                .map(Endpoint::proviso)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
        if (proviso != null) {
            throw new ProblemException("It depends on " + proviso + ".");
        }
        if (hasGlobalMiddleware) {
            throw new ProblemException("As a route, it would run inside lead.router.middleware.");
        }
        if (AnnotatedElementUtils.hasAnnotation(action.controllerType(), Conditional.class)) {
            throw new ProblemException(
                    "Its controller exists only in some profiles or set-ups, and a route to it would stop startup in the others.");
        }
        if (endpoint.pattern().startsWith("/{*")
                && readsVariable(action, endpoint.path().slots().get(0).name())) {
            throw new ProblemException("A route cannot give a variable the very first slash of the path, as "
                    + endpoint.pattern() + " does.");
        }
        return new ImportedRoute(
                endpoint,
                template(endpoint),
                target(action),
                endpoint.conditions().produces());
    }

    private static boolean readsVariable(ActionMethod action, String name) {
        return action.parameters().containsKey(name)
                || Arrays.stream(new AnnotatedMethod(action.method()).getMethodParameters())
                        .anyMatch(parameter -> parameter.hasParameterAnnotation(PathVariable.class)
                                && Map.class.isAssignableFrom(parameter.getParameterType()));
    }

    private String template(Endpoint endpoint) {
        String full = endpoint.path().toString();
        try {
            parser.path(full);
        } catch (ProblemException refused) {
            throw new ProblemException("A template cannot say its pattern. "
                    + refused.getMessage().lines().findFirst().orElse(""));
        }
        if (!basePath.isEmpty()
                && !full.equals(basePath)
                && (!full.startsWith(basePath + "/") || full.equals(basePath + "/"))) {
            throw new ProblemException("It lies outside lead.router.base-path.");
        }
        return full.length() == basePath.length() ? "/" : full.substring(basePath.length());
    }

    /** The shortest way to name just this method. */
    private String target(ActionMethod action) {
        ControllerLookup controllers = Objects.requireNonNull(lookup.controllers());
        Method method = action.method();
        List<Class<?>> types = MethodSignatures.parameterTypes(method);
        for (String controller : List.of(
                RouteTarget.Action.shortName(action.controllerType().getName()),
                action.controllerType().getName().replace('$', '.'))) {
            for (List<String> parameters : Arrays.<@Nullable List<String>>asList(
                    null,
                    types.stream().map(Class::getSimpleName).toList(),
                    types.stream().map(Class::getTypeName).toList())) {
                ActionMethod found = new ProblemCollector().attempt(new SourceLocation(controller, 0), () -> {
                    ControllerLookup.Controller bean = controllers.find(controller, namespace);
                    return bean == null ? null : bean.action(MethodSignatures.name(method), parameters);
                });
                if (found != null && RouteTable.identity(found).equals(RouteTable.identity(action))) {
                    return controller + "::" + MethodSignatures.name(method)
                            + (parameters == null ? "" : "(" + String.join(", ", parameters) + ")");
                }
            }
        }
        throw new ProblemException(
                "A route cannot name it: its class is not that of exactly one @Controller bean, or a @PathVariable has no name.");
    }
}
