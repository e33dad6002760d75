package io.leadrouter.internal.config.beans;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;

/** Decides which public methods of a controller a convention route may expose: those that have no other purpose. */
final class ConventionActionFilter {

    private static final List<String> FRAMEWORKS = List.of(
            "java.",
            "javax.",
            "jakarta.",
            "org.springframework.",
            "io.leadrouter.Route",
            "io.leadrouter.ParamCodec",
            "io.micrometer.",
            "org.aopalliance.",
            "org.apache.",
            "org.thymeleaf.",
            "kotlin.",
            "groovy.");

    /**
     * Annotations, or their packages, that give a method another purpose. They are listed by name, since most come from
     * optional libraries.
     */
    private static final List<String> NON_ACTION_ANNOTATIONS = List.of(
            ModelAttribute.class.getName(),
            InitBinder.class.getName(),
            ExceptionHandler.class.getName(),
            RequestMapping.class.getName(),
            "org.springframework.web.service.annotation.HttpExchange",
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy",
            "jakarta.annotation.Resource",
            "jakarta.inject.",
            "org.springframework.beans.factory.annotation.",
            "org.springframework.context.annotation.Bean",
            "org.springframework.context.event.",
            "org.springframework.scheduling.annotation.Schedule",
            "org.springframework.messaging.",
            "org.springframework.graphql.",
            "org.springframework.jmx.");

    private final Class<?> type;
    private final Set<String> lifecycle = new HashSet<>();

    ConventionActionFilter(Class<?> type, @Nullable BeanDefinition definition) {
        this.type = type;
        if (definition instanceof AbstractBeanDefinition bean) {
            Stream.of(bean.getInitMethodNames(), bean.getDestroyMethodNames())
                    .filter(Objects::nonNull)
                    .flatMap(Arrays::stream)
                    .forEach(lifecycle::add);
            if (lifecycle.contains(AbstractBeanDefinition.INFER_METHOD)) {
                lifecycle.addAll(List.of("close", "shutdown"));
            }
        }
    }

    boolean allows(Method method) {
        return !isAccessor(method)
                && !isRecordComponent(method)
                && !lifecycle.contains(method.getName())
                && !method.getName().contains("$")
                && !belongsToFramework(method)
                && !hasNonActionAnnotation(method);
    }

    private static boolean isAccessor(Method method) {
        return method.getName().matches(method.getParameterCount() == 0 ? "(get|is)\\p{Lu}.*" : "set\\p{Lu}.*")
                && method.getParameterCount() <= 1;
    }

    private boolean isRecordComponent(Method method) {
        return type.isRecord()
                && Arrays.stream(type.getRecordComponents())
                        .anyMatch(component -> component.getAccessor().equals(method));
    }

    /**
     * Whether the method overrides one of a framework. It compares names and parameter counts, since a generic
     * interface's parameter types differ from those of its implementation.
     */
    private boolean belongsToFramework(Method method) {
        Set<Class<?>> supertypes = new HashSet<>(ClassUtils.getAllInterfacesForClassAsSet(type));
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            supertypes.add(parent);
        }
        return supertypes.stream()
                .flatMap(supertype -> Stream.concat(
                        Arrays.stream(supertype.getDeclaredMethods()), Arrays.stream(supertype.getMethods())))
                .filter(inherited ->
                        !Modifier.isPrivate(inherited.getModifiers()) && !Modifier.isStatic(inherited.getModifiers()))
                .anyMatch(inherited -> inherited.getName().equals(method.getName())
                        && inherited.getParameterCount() == method.getParameterCount()
                        && FRAMEWORKS.stream()
                                .anyMatch(inherited.getDeclaringClass().getName()::startsWith));
    }

    private static boolean hasNonActionAnnotation(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .anyMatch(annotation -> NON_ACTION_ANNOTATIONS.stream()
                        .anyMatch(annotation.getType().getName()::startsWith));
    }
}
