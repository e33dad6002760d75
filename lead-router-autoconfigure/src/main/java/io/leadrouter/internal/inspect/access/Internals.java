package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Recognizes Spring Security's objects, also those whose class is private or exists in only one version. */
final class Internals {

    private Internals() {}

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
        Object described = PrivateMember.fieldsOf(rule).values().stream()
                .filter(RequestMatcher.class::isInstance)
                .findFirst()
                .orElse(rule);
        return ClassUtils.getMethod(described.getClass(), "toString").getDeclaringClass() == Object.class
                ? type
                : described.toString().replaceAll("[\\w.$/]+@[0-9a-f]+", "");
    }
}
