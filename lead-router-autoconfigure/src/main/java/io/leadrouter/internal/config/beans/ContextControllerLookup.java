package io.leadrouter.internal.config.beans;

import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.RouteTarget;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

/** The {@code @Controller} beans of a context. It looks only at their types, so that it creates none of them. */
final class ContextControllerLookup implements ControllerLookup {

    private final List<ControllerBean> all = new ArrayList<>();
    private final Map<String, List<ControllerBean>> byName = new HashMap<>();
    private final boolean partial;
    private final ControllerClasses classes;
    private final Map<List<String>, Boolean> absent = new HashMap<>();

    /** @param partial whether the context is known to lack some of the application's controllers */
    ContextControllerLookup(ConfigurableListableBeanFactory beans, boolean partial) {
        this.partial = partial;
        this.classes = new ControllerClasses(beans);
        for (String beanName : beans.getBeanNamesForType(Object.class, true, false)) {
            Class<?> found = ScopedProxyUtils.isScopedTarget(beanName) ? null : typeOf(beans, beanName);
            if (found != null
                    && AnnotatedElementUtils.hasAnnotation(found, org.springframework.stereotype.Controller.class)) {
                Class<?> type = ClassUtils.getUserClass(found);
                ControllerBean controller = new ControllerBean(beans, beanName, type);
                all.add(controller);
                Stream.of(
                                controller.name(),
                                type.getSimpleName(),
                                type.getName(),
                                type.getName().replace('$', '.'))
                        .distinct()
                        .forEach(name -> byName.computeIfAbsent(name, absent -> new ArrayList<>())
                                .add(controller));
            }
        }
        all.sort(Comparator.comparing(ControllerBean::name));
    }

    private static @Nullable Class<?> typeOf(ConfigurableListableBeanFactory beans, String beanName) {
        Class<?> type = beans.getType(beanName, false);
        return type != null && Proxy.isProxyClass(type) ? AutoProxyUtils.determineTargetClass(beans, beanName) : type;
    }

    @Override
    public @Nullable Controller find(String name, @Nullable String namespace) {
        List<ControllerBean> named = byName.getOrDefault(name, List.of());
        List<ControllerBean> found = namespace == null || name.contains(".")
                ? named
                : named.stream()
                        .filter(controller -> controller.isIn(namespace))
                        .toList();
        if (found.size() > 1) {
            throw new ProblemException("Several controllers are called '" + name + "': " + found
                    + ". Set a 'namespace', or write the full class name.");
        }
        if (!found.isEmpty() || partial) {
            return found.isEmpty() ? null : found.get(0);
        }
        if (!named.isEmpty()) {
            throw ProblemException.absence("The namespace " + namespace + " has no controller '" + name
                    + "'. Outside it there is " + named + "; subpackages are not part of a namespace.");
        }
        String shortName = RouteTarget.Action.shortName(name);
        throw ProblemException.absence("Unknown controller '" + name + "'." + SpellingHints.hint(name, byName.keySet())
                + " No @Controller bean has the class "
                + (name.contains(".") ? name : shortName + "Controller or " + shortName) + ".");
    }

    @Override
    public boolean isAbsent(String name, @Nullable String namespace) {
        return !partial
                && !byName.containsKey(name)
                && absent.computeIfAbsent(
                        List.of(name, String.valueOf(namespace)), key -> classes.has(name, namespace));
    }

    @Override
    public List<Controller> in(String namespace) {
        List<Controller> found = all.stream()
                .filter(controller -> controller.isIn(namespace))
                .map(Controller.class::cast)
                .toList();
        if (found.isEmpty() && !partial) {
            throw ProblemException.absence("The namespace " + namespace + " has no @Controller bean."
                    + SpellingHints.hint(
                            namespace,
                            all.stream().map(ControllerBean::packageName).toList()));
        }
        found.forEach(controller -> find(controller.name(), namespace));
        return found;
    }
}
