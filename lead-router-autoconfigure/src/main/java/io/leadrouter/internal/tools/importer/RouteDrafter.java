package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.config.beans.ControllerClasses;
import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.tools.classes.ApplicationClasses;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;

/** Says of each annotated mapping how a route file would write it, or why it cannot. */
final class RouteDrafter {

    private final ConfigurableListableBeanFactory beans;
    private final BeanLookup lookup;
    private final String basePath;
    private final @Nullable String namespace;
    private final boolean hasGlobalMiddleware;
    private final RouteTemplateParser parser = new RouteTemplateParser();

    private final ConditionalClasses conditional;
    private final MappingSetup setup;
    private final ControllerClasses classes;

    RouteDrafter(
            ConfigurableApplicationContext context,
            RouterContext router,
            ConditionalClasses conditional,
            ApplicationClasses classes) {
        this.beans = context.getBeanFactory();
        this.conditional = conditional;
        this.classes = new ControllerClasses(beans);
        this.setup = new MappingSetup(context, conditional, classes);
        this.lookup = router.beans();
        this.basePath = router.settings().baseUrl().prefixes().basePath();
        Declarations declared = new Declarations();
        router.declare(declared, new ProblemCollector());
        LocatedValue<String> global = declared.root().text(EntryKey.NAMESPACE);
        this.namespace = global == null ? null : global.value();
        this.hasGlobalMiddleware = !declared.root().list(EntryKey.MIDDLEWARE).isEmpty();
    }

    /** Whether the controller comes and goes with a dependency, so that a route file must not name it. */
    boolean belongsToLibrary(ActionMethod action) {
        return Libraries.contain(action.controllerType())
                || (beans.containsBean(action.beanName())
                        && ApplicationClasses.isAutoConfigured(beans, action.beanName()));
    }

    /** @throws ProblemException with the reason why it must stay annotated */
    ImportedRoute draft(Endpoint endpoint) {
        ActionMethod action = Objects.requireNonNull(endpoint.route().actionMethod());
        String dependency = Stream.concat(lookup.annotatedMappings(action).stream(), Stream.of(endpoint))
                .map(Endpoint::dependsOn)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
        if (dependency != null) {
            throw new ProblemException("It depends on " + dependency + ".");
        }
        if (hasGlobalMiddleware) {
            throw new ProblemException("As a route, it would run inside lead.router.middleware.");
        }
        setup.obstacleTo(endpoint, action).ifPresent(obstacle -> {
            throw new ProblemException(obstacle);
        });

        checkValues(endpoint, action);

        return new ImportedRoute(
                endpoint,
                template(endpoint),
                target(action),
                endpoint.conditions().produces());
    }

    /** @throws ProblemException unless the method would get each value as it does now */
    private static void checkValues(Endpoint endpoint, ActionMethod action) {
        if (endpoint.pattern().startsWith("/{*")
                && readsVariable(action, endpoint.path().slots().get(0).name())) {
            throw new ProblemException("A route cannot give a variable the very first slash of the path, as "
                    + endpoint.pattern() + " does.");
        }
        if (endpoint.pattern().matches(".*\\{\\*?" + SpringPatternConverter.WILDCARD + "\\d*[:}].*")) {
            throw new ProblemException(
                    "An imported route keeps the name '" + SpringPatternConverter.WILDCARD + "' for * and **.");
        }
        SharedSegments.doubtfulVariable(endpoint.path()).ifPresent(name -> {
            throw new ProblemException(
                    "A route might give '" + name + "' another part of its segment than Spring does.");
        });
    }

    /**
     * Whether the action may read the variable, or a {@code @ModelAttribute} or {@code @InitBinder} method that runs
     * before it.
     */
    private static boolean readsVariable(ActionMethod action, String name) {
        Stream<Method> before = Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(action.controllerType()))
                .filter(method -> AnnotatedElementUtils.hasAnnotation(method, ModelAttribute.class)
                        || AnnotatedElementUtils.hasAnnotation(method, InitBinder.class));
        return Stream.concat(Stream.of(action.method()), before)
                .map(method -> new ActionMethod(action.beanName(), action.controllerType(), method))
                .anyMatch(reader -> reader.parameters().containsKey(name)
                        || reader.arguments().stream().anyMatch(parameter -> mayHold(parameter, name)));
    }

    /** Whether the parameter is a map of all path variables, or an object to which Spring may bind this one. */
    private static boolean mayHold(MethodParameter parameter, String name) {
        Class<?> type = parameter.getParameterType();
        return parameter.hasParameterAnnotation(PathVariable.class)
                ? Map.class.isAssignableFrom(type)
                : ReflectionUtils.findField(type, name) != null || BeanUtils.getPropertyDescriptor(type, name) != null;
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

    /** Returns the shortest target that names only this method. */
    private String target(ActionMethod action) {
        ControllerLookup controllers = Objects.requireNonNull(lookup.controllers());
        Method method = action.method();
        List<Class<?>> types = MethodSignatures.parameterTypes(method);
        List<String> names = new ArrayList<>(List.of(
                RouteTarget.Action.shortName(action.controllerType().getName()),
                action.controllerType().getName().replace('$', '.')));
        if (conditional.mayBeAbsent(action.beanName(), action.controllerType())) {
            // Where the bean is absent, the name must still lead to its class.
            names.removeIf(name -> !classes.has(name, namespace));
        }
        for (String controller : names) {
            for (List<String> parameters : Arrays.<@Nullable List<String>>asList(
                    null,
                    types.stream().map(Class::getSimpleName).toList(),
                    types.stream().map(Class::getTypeName).toList())) {
                ActionMethod found = new ProblemCollector().attempt(new SourceLocation(controller, 0), () -> {
                    ControllerLookup.Controller bean = controllers.find(controller, namespace);
                    return bean == null ? null : bean.action(MethodSignatures.name(method), parameters);
                });
                if (found != null && found.key().equals(action.key())) {
                    return controller + "::" + MethodSignatures.name(method)
                            + (parameters == null ? "" : "(" + String.join(", ", parameters) + ")");
                }
            }
        }
        throw new ProblemException(
                "A route cannot name it: its class is not that of exactly one @Controller bean, or a @PathVariable has no name.");
    }
}
