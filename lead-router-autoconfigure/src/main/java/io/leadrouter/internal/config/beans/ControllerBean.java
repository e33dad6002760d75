package io.leadrouter.internal.config.beans;

import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.RouteTarget;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodIntrospector;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** One controller and its methods. */
final class ControllerBean implements ControllerLookup.Controller {

    private final ConfigurableListableBeanFactory beans;
    private final String beanName;
    private final Class<?> type;
    private final Supplier<Map<String, List<Method>>> methods;
    private final Supplier<Map<String, List<Method>>> allMethods;
    private final Map<Method, ActionMethod> actions = new HashMap<>();

    ControllerBean(ConfigurableListableBeanFactory beans, String beanName, Class<?> type) {
        this.beans = beans;
        this.beanName = beanName;
        this.type = type;
        this.methods = SingletonSupplier.of(() -> Arrays.stream(type.getMethods())
                .map(BridgeMethodResolver::findBridgedMethod)
                .filter(method -> !Modifier.isStatic(method.getModifiers())
                        && !method.isSynthetic()
                        && method.getDeclaringClass() != Object.class)
                .distinct()
                .collect(Collectors.groupingBy(Method::getName, TreeMap::new, Collectors.toList())));
        this.allMethods = SingletonSupplier.of(
                () -> MethodIntrospector.selectMethods(type, (ReflectionUtils.MethodFilter) method -> true).stream()
                        .collect(Collectors.groupingBy(MethodSignatures::name)));
    }

    @Override
    public String name() {
        return RouteTarget.Action.shortName(type.getName());
    }

    String packageName() {
        return type.getPackageName();
    }

    boolean isIn(String namespace) {
        return packageName().equals(namespace);
    }

    @Override
    public boolean has(String methodName) {
        return methods.get().containsKey(methodName);
    }

    @Override
    public boolean declares(String methodName) {
        return allMethods.get().containsKey(methodName);
    }

    @Override
    public ActionMethod action(String methodName, @Nullable List<String> parameterTypes) {
        return actions.computeIfAbsent(only(methodName, parameterTypes), this::describe);
    }

    /** Without parameter types, a public method wins over a helper of the same name. */
    private Method only(String methodName, @Nullable List<String> parameterTypes) {
        List<Method> named = parameterTypes == null && has(methodName)
                ? methods.get().getOrDefault(methodName, List.of())
                : allMethods.get().getOrDefault(methodName, List.of());
        if (named.isEmpty()) {
            throw new ProblemException("Unknown action '" + methodName + "' of " + this + "."
                    + SpellingHints.hint(methodName, allMethods.get().keySet()));
        }
        if (parameterTypes == null && named.size() == 1) {
            return named.get(0);
        }
        List<Method> fitting = parameterTypes == null
                ? named
                : named.stream()
                        .filter(method -> MethodSignatures.startsWith(method, parameterTypes))
                        .toList();
        List<Method> exact = fitting.stream()
                .filter(method -> parameterTypes != null
                        && MethodSignatures.parameterTypes(method).size() == parameterTypes.size())
                .toList();
        if (fitting.size() == 1 || exact.size() == 1) {
            return (exact.size() == 1 ? exact : fitting).get(0);
        }
        boolean fullNames = named.stream()
                        .map(method -> MethodSignatures.of(method, false))
                        .distinct()
                        .count()
                < named.size();
        throw new ProblemException("The action '" + methodName + "' of " + this
                + (fitting.isEmpty() ? " does not take " + parameterTypes : " is overloaded") + ". Write "
                + named.stream()
                        .map(method -> name() + "::" + MethodSignatures.of(method, fullNames))
                        .sorted()
                        .collect(Collectors.joining(" or "))
                + ".");
    }

    private ActionMethod describe(Method method) {
        ActionMethod action = new ActionMethod(beanName, type, method);
        if (!action.required(String::isEmpty).isEmpty()) {
            throw new ProblemException("A @PathVariable of " + this + "::" + method.getName()
                    + " has no name. Compile with -parameters, or name it in the annotation.");
        }
        return action;
    }

    @Override
    public List<String> exposable() {
        ConventionActionFilter exposure = new ConventionActionFilter(type, definition());
        return methods.get().entrySet().stream()
                .filter(named -> named.getValue().stream().anyMatch(exposure::allows))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Behind a scoped proxy, the controller's own definition has another name. */
    private @Nullable BeanDefinition definition() {
        return Stream.of(ScopedProxyUtils.getTargetBeanName(beanName), beanName)
                .filter(beans::containsBeanDefinition)
                .findFirst()
                .map(beans::getMergedBeanDefinition)
                .orElse(null);
    }

    @Override
    public String toString() {
        return type.getName();
    }
}
