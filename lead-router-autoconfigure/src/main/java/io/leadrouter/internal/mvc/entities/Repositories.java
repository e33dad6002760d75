package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.table.Libraries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** The Spring Data repositories of an application, by the types of their beans. It creates none of them, so a mock counts too. */
final class Repositories {

    private static final String MARKER = "org.springframework.data.repository.Repository";
    private static final String REACTIVE = "org.springframework.data.repository.reactive.ReactiveCrudRepository";

    /** @param type the application's own interface */
    record RepositoryBean(String name, Class<?> type) {}

    private final Map<Class<?>, List<RepositoryBean>> byEntity = new HashMap<>();

    Repositories(ApplicationContext context) {
        Class<?> marker = ClassUtils.resolveClassName(MARKER, context.getClassLoader());
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, marker, true, false)) {
            Class<?> beanType = Objects.requireNonNullElse(context.getType(name), Object.class);
            ClassUtils.getAllInterfacesForClassAsSet(beanType).stream()
                    .filter(type -> marker.isAssignableFrom(type) && !Libraries.contain(type) && !isReactive(type))
                    .forEach(type -> byEntity.computeIfAbsent(
                                    ResolvableType.forClass(type)
                                            .as(marker)
                                            .getGeneric(0)
                                            .toClass(),
                                    first -> new ArrayList<>())
                            .add(new RepositoryBean(name, type)));
        }
        byEntity.remove(Object.class);
    }

    static boolean arePossibleIn(ApplicationContext context) {
        return ClassUtils.isPresent(MARKER, context.getClassLoader());
    }

    private static boolean isReactive(Class<?> type) {
        return type.getName().equals(REACTIVE)
                || Arrays.stream(type.getInterfaces()).anyMatch(Repositories::isReactive);
    }

    boolean isEmpty() {
        return byEntity.isEmpty();
    }

    boolean store(Class<?> type) {
        return byEntity.containsKey(type);
    }

    List<RepositoryBean> of(Class<?> entity) {
        return byEntity.getOrDefault(entity, List.of());
    }

    /** Returns the one entity that a variable such as {@code project} or {@code projectId} is named after; else null. */
    @Nullable
    Class<?> namedLike(String variable) {
        List<Class<?>> named = byEntity.keySet().stream()
                .filter(type -> type.getSimpleName().equalsIgnoreCase(variable.replaceFirst("Id$", "")))
                .toList();
        return named.size() == 1 ? named.get(0) : null;
    }
}
