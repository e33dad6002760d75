package io.leadrouter.internal.core.table;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.core.KotlinDetector;

/** Names methods as their source does. */
public final class MethodSignatures {

    private MethodSignatures() {}

    /**
     * Returns the method's name in its source. Kotlin adds {@code $module} to the name of an internal function, and
     * {@code -hash} to one that takes a value class.
     */
    public static String name(Method method) {
        String name = method.getName();
        boolean mayBeMangled = (name.indexOf('-') > 0 || name.indexOf('$') > 0)
                && !Modifier.isStatic(method.getModifiers())
                && KotlinDetector.isKotlinType(method.getDeclaringClass());
        return mayBeMangled ? name.replaceFirst("(-[\\w-]{7})?(\\$.*)?$", "") : name;
    }

    /** Returns the parameter types, without the continuation of a suspending Kotlin function. */
    public static List<Class<?>> parameterTypes(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .filter(type -> !type.getName().equals("kotlin.coroutines.Continuation"))
                .toList();
    }

    /** Returns a signature such as {@code view(long, Model)}. */
    public static String of(Method method, boolean fullNames) {
        return parameterTypes(method).stream()
                .map(type -> fullNames ? type.getTypeName() : type.getSimpleName())
                .collect(Collectors.joining(", ", name(method) + "(", ")"));
    }

    /** Whether its first parameters have types of these simple or full names. */
    public static boolean startsWith(Method method, List<String> typeNames) {
        List<Class<?>> types = parameterTypes(method);
        return typeNames.size() <= types.size()
                && IntStream.range(0, typeNames.size())
                        .allMatch(i -> ("." + types.get(i).getTypeName().replace('$', '.'))
                                .endsWith("."
                                        + typeNames.get(i).replace("...", "[]").replace('$', '.')));
    }
}
