package io.leadrouter.internal.core.link;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Reads single properties of the objects that links are made from. */
final class ObjectProperties {

    private static final Set<String> ENTITY_ANNOTATIONS = Set.of("Entity", "Table", "Document", "Node");

    private ObjectProperties() {}

    static boolean has(Class<?> type, String name) {
        return getter(type, name) != null || publicField(type, name) != null;
    }

    /** The value of a getter, a record's accessor, a public field or a map's key; null if the object has none. */
    static @Nullable Object read(Object object, String name) {
        if (object instanceof Map<?, ?> map) {
            return map.get(name);
        }
        Method getter = getter(object.getClass(), name);
        if (getter != null) {
            ReflectionUtils.makeAccessible(getter);
            return ReflectionUtils.invokeMethod(getter, object);
        }
        Field field = publicField(object.getClass(), name);
        return field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, object) : null;
    }

    private static @Nullable Method getter(Class<?> type, String name) {
        PropertyDescriptor property = name.equals("class") || SimpleValues.isBuiltIn(type)
                ? null
                : BeanUtils.getPropertyDescriptor(type, name);
        Method getter = property == null ? null : property.getReadMethod();
        return getter == null && type.isRecord() ? computedAccessor(type, name) : getter;
    }

    /**
     * Finds a record's accessor that has no field, such as {@code slug()}. Spring's bean properties lack it, but an
     * expression reads it.
     */
    private static @Nullable Method computedAccessor(Class<?> type, String name) {
        Method method = ReflectionUtils.findMethod(type, name);
        return method != null
                        && Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && method.getReturnType() != void.class
                        && !ReflectionUtils.isObjectMethod(method)
                ? method
                : null;
    }

    private static @Nullable Field publicField(Class<?> type, String name) {
        Field field = ReflectionUtils.findField(type, name);
        return field != null && Modifier.isPublic(field.getModifiers()) && !Modifier.isStatic(field.getModifiers())
                ? field
                : null;
    }

    /**
     * Returns the instance fields of a type and its superclasses, except those that a compiler or a proxy has added.
     */
    static List<Field> instanceFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type,
                fields::add,
                field -> !Modifier.isStatic(field.getModifiers())
                        && !field.isSynthetic()
                        && !field.getName().contains("$"));
        return fields;
    }

    /**
     * Returns the value of an object's only field, such as the number in an {@code OrderId}; null for any other object.
     */
    static @Nullable Object wrapped(Object object) {
        List<Field> fields = SimpleValues.isBuiltIn(object.getClass()) ? List.of() : instanceFields(object.getClass());
        return fields.size() == 1 && fields.get(0).trySetAccessible()
                ? ReflectionUtils.getField(fields.get(0), object)
                : null;
    }

    /**
     * Whether a converter from text probably loads such an object, rather than parsing it: the type is mapped to a
     * table, or has an id beside other fields and either can change or has no text of its own.
     */
    static boolean mayBeStored(Object object) {
        Class<?> type = object.getClass();
        List<Field> fields = instanceFields(type);
        boolean hasId = fields.stream().anyMatch(field -> field.getName().equals("id"));
        return MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.SUPERCLASS).stream()
                        .anyMatch(annotation ->
                                ENTITY_ANNOTATIONS.contains(annotation.getType().getSimpleName()))
                || (hasId
                        && fields.size() > 1
                        && (fields.stream().anyMatch(field -> !Modifier.isFinal(field.getModifiers()))
                                || SimpleValues.ownText(object) == null));
    }
}
