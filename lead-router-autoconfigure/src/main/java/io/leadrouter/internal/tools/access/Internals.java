package io.leadrouter.internal.tools.access;

import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Reads the private parts of Spring Security's objects, which have no getters for their rules. Whatever is not found here, as in a
 * later version or a native image, makes a rule count as custom.
 */
final class Internals {

    private Internals() {}

    static <T> @Nullable T field(@Nullable Object owner, String name, Class<T> type) {
        Field field = owner == null ? null : ReflectionUtils.findField(owner.getClass(), name);
        Object value = field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, owner) : null;
        return type.isInstance(value) ? type.cast(value) : null;
    }

    /** Returns the values of all its fields, or what a lambda has captured. */
    static List<Object> fields(Object owner) {
        List<Object> values = new ArrayList<>();
        ReflectionUtils.doWithFields(
                owner.getClass(),
                field -> Optional.ofNullable(field.get(owner)).ifPresent(values::add),
                field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        return values;
    }

    /** Returns null if it has no such method. */
    static @Nullable Object call(@Nullable Object owner, String name, Class<?>[] types, Object... arguments) {
        Method method = owner == null ? null : ReflectionUtils.findMethod(owner.getClass(), name, types);
        return method != null && method.trySetAccessible()
                ? ReflectionUtils.invokeMethod(method, owner, arguments)
                : null;
    }

    /** Classes that only one version of Spring Security has are known by name. */
    static boolean is(Object object, String simpleName) {
        return object.getClass().getSimpleName().equals(simpleName) && Libraries.contain(object.getClass());
    }

    /** Returns a text that is the same at each start, and that changes with the rule as far as that can be seen. */
    static String identity(Object rule) {
        String type = RouteTarget.stableName(ClassUtils.getUserClass(rule).getName());
        if (!Libraries.contain(rule.getClass())) {
            return type;
        }
        Object described = fields(rule).stream()
                .filter(RequestMatcher.class::isInstance)
                .findFirst()
                .orElse(rule);
        return ClassUtils.getMethod(described.getClass(), "toString").getDeclaringClass() == Object.class
                ? type
                : described.toString().replaceAll("[\\w.$/]+@[0-9a-f]+", "");
    }
}
