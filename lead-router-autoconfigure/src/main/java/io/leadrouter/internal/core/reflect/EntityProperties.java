package io.leadrouter.internal.core.reflect;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads the stored properties of an entity, whichever store it comes from, and also through a Hibernate proxy. */
public final class EntityProperties {

    private static final Set<String> ID_ANNOTATIONS = Set.of("Id", "EmbeddedId", "MongoId");

    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new LinkedHashMap<>();
            ReflectionUtils.doWithFields(
                    type,
                    field -> fields.putIfAbsent(field.getName(), field),
                    field -> !Modifier.isStatic(field.getModifiers())
                            && !Modifier.isTransient(field.getModifiers())
                            && !field.getName().contains("$")
                            && !hasAnnotation(field, Set.of("Transient", "Version")));
            return Collections.unmodifiableMap(fields);
        }
    };

    private static final ClassValue<Optional<String>> IDS = new ClassValue<>() {
        @Override
        protected Optional<String> computeValue(Class<?> type) {
            return FIELDS.get(type).values().stream()
                    .filter(field -> Stream.<AnnotatedElement>concat(
                                    Stream.of(field),
                                    Stream.ofNullable(ReflectionUtils.findMethod(
                                            type, "get" + StringUtils.capitalize(field.getName()))))
                            .anyMatch(member -> hasAnnotation(member, ID_ANNOTATIONS)))
                    .map(Field::getName)
                    .findFirst();
        }
    };

    private EntityProperties() {}

    private static boolean hasAnnotation(AnnotatedElement field, Set<String> simpleNames) {
        return Arrays.stream(field.getAnnotations())
                .anyMatch(annotation ->
                        simpleNames.contains(annotation.annotationType().getSimpleName()));
    }

    public static Set<String> namesOf(Class<?> type) {
        return FIELDS.get(type).keySet();
    }

    /** Returns null if there is no such property. */
    public static @Nullable Class<?> typeOf(Class<?> type, List<String> path) {
        Class<?> reached = type;
        for (String name : path) {
            Field field = FIELDS.get(reached).get(name);
            if (field == null) {
                return null;
            }
            reached = ResolvableType.forField(field, reached).toClass();
        }
        return reached;
    }

    /** Returns the name of the property that identifies objects of the type, which is "id" unless an annotation says otherwise. */
    public static String idOf(Class<?> type) {
        return IDS.get(type).orElse("id");
    }

    /** Whether an annotation names the type's id, as only that of a stored type does. */
    public static boolean isStored(Class<?> type) {
        return IDS.get(type).isPresent();
    }

    /** Returns null where a property on the way is null or absent. */
    public static @Nullable Object read(Object entity, List<String> path) {
        Object value = entity;
        for (String name : path) {
            value = value == null ? null : read(value, name);
        }
        return value;
    }

    public static @Nullable Object read(Object entity, String name) {
        for (String getter : List.of("get" + StringUtils.capitalize(name), name)) {
            Method method = ReflectionUtils.findMethod(entity.getClass(), getter);
            if (method != null && method.getReturnType() != void.class && method.trySetAccessible()) {
                return ObjectUtils.unwrapOptional(ReflectionUtils.invokeMethod(method, entity));
            }
        }
        Object target = withoutProxy(entity);
        Field field = FIELDS.get(target.getClass()).get(name);
        return field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, target) : null;
    }

    /** The fields of a proxy stay empty. */
    private static Object withoutProxy(Object entity) {
        BeanWrapper properties = new BeanWrapperImpl(entity);
        return properties.isReadableProperty("hibernateLazyInitializer")
                ? Objects.requireNonNull(properties.getPropertyValue("hibernateLazyInitializer.implementation"))
                : entity;
    }
}
