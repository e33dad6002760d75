package io.leadrouter.internal.core.link;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.BindParam;

/**
 * A field that Spring's data binding sets and that can be read again.
 *
 * @param name the name of its request parameter
 * @param parameter that of the constructor; null for a property
 * @param isPreset whether a new object has a value in it
 */
public record BindableField(
        String name,
        TypeDescriptor type,
        Function<Object, @Nullable Object> reader,
        @Nullable MethodParameter parameter,
        boolean isPreset) {

    boolean byConstructor() {
        return parameter != null;
    }

    /** The fields of a class by name, in the order in which it declares them. */
    public static Map<String, BindableField> allOf(Class<?> type) {
        Constructor<?> constructor = SimpleValues.isBuiltIn(type) ? null : constructorOf(type);
        if (constructor == null) {
            return Map.of();
        }
        Map<String, BindableField> fields = new LinkedHashMap<>();
        @Nullable
        String[] names =
                constructor.getParameterCount() == 0 ? new String[0] : BeanUtils.getParameterNames(constructor);
        for (int i = 0; i < names.length; i++) {
            String name = Objects.requireNonNull(names[i]);
            MethodParameter parameter = MethodParameter.forFieldAwareConstructor(constructor, i, name);
            BindParam renamed = parameter.getParameterAnnotation(BindParam.class);
            String bound = renamed == null || renamed.value().isEmpty() ? name : renamed.value();
            Field field = ReflectionUtils.findField(type, name);
            if (ObjectProperties.has(type, name)) {
                fields.put(
                        bound,
                        new BindableField(
                                bound,
                                new TypeDescriptor(parameter),
                                object -> ObjectProperties.read(object, name),
                                parameter,
                                false));
            } else if (field != null && field.trySetAccessible()) {
                fields.put(
                        bound,
                        new BindableField(
                                bound,
                                new TypeDescriptor(parameter),
                                object -> ReflectionUtils.getField(field, object),
                                parameter,
                                false));
            }
        }
        Object fresh = names.length == 0 ? instantiate(constructor) : null;
        List<String> declared = ObjectProperties.instanceFields(type).stream()
                .map(Field::getName)
                .toList();
        Arrays.stream(BeanUtils.getPropertyDescriptors(type))
                .filter(property ->
                        isBindable(property, declared) && !Arrays.asList(names).contains(property.getName()))
                .sorted(Comparator.comparingInt(property -> declared.indexOf(property.getName())))
                .forEach(property -> fields.put(property.getName(), of(type, property, fresh, declared)));
        return fields;
    }

    /** The properties that only have a setter. A request can fill them, but no link can be read from them. */
    public static Stream<BindableField> withoutGetter(Class<?> type) {
        return Arrays.stream(BeanUtils.getPropertyDescriptors(type))
                .filter(property -> property.getReadMethod() == null
                        && property.getWriteMethod() != null
                        && !SimpleValues.isBuiltIn(type))
                .map(property -> of(type, property, null, List.of()));
    }

    private static BindableField of(
            Class<?> type, PropertyDescriptor property, @Nullable Object fresh, List<String> declared) {
        String name = property.getName();
        boolean isPreset = fresh != null
                && property.getWriteMethod() != null
                && declared.contains(name)
                && !ObjectUtils.isEmpty(ObjectProperties.read(fresh, name));
        return new BindableField(
                name,
                new TypeDescriptor(new org.springframework.core.convert.Property(
                        type, property.getReadMethod(), property.getWriteMethod(), name)),
                object -> ObjectProperties.read(object, name),
                null,
                isPreset);
    }

    /** Without a setter, Spring can still fill a map that the object holds. */
    private static boolean isBindable(PropertyDescriptor property, List<String> declared) {
        return property.getReadMethod() != null
                && (property.getWriteMethod() != null
                        || (declared.contains(property.getName())
                                && Map.class.isAssignableFrom(property.getPropertyType())));
    }

    private static @Nullable Constructor<?> constructorOf(Class<?> type) {
        try {
            Constructor<?> constructor = BeanUtils.getResolvableConstructor(type);
            if (constructor.getParameterCount() > 0) {
                BeanUtils.getParameterNames(constructor);
            }
            return constructor;
        } catch (IllegalStateException springCannotCreateIt) {
            return null;
        }
    }

    private static @Nullable Object instantiate(Constructor<?> constructor) {
        try {
            return BeanUtils.instantiateClass(constructor);
        } catch (BeanInstantiationException isAbstract) {
            return null;
        }
    }
}
