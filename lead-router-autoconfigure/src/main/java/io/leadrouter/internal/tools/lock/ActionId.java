package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.RouteTarget;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Names a controller's method beyond the life of one build.
 *
 * @param controller the name of the class; the short name that routes use where controllers are unknown
 * @param parameters the simple names of their types, comma-separated; null where they are unknown
 */
record ActionId(String controller, String method, @Nullable String parameters) {

    private static final Pattern WRITTEN = Pattern.compile("(.+?)::(.+?)(?:\\((.*)\\))?", Pattern.DOTALL);

    static ActionId of(RouteTarget.Action action) {
        ActionMethod known = action.method();
        return known == null
                ? parse(action.toString())
                : new ActionId(
                        RouteTarget.stableName(known.controllerType().getName()),
                        MethodSignatures.name(known.method()),
                        parametersOf(known.method()));
    }

    private static String parametersOf(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(","));
    }

    static ActionId parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches()) {
            throw new ProblemException("An action is written Class::method, not '" + text + "'.");
        }
        return new ActionId(RouteTarget.stableName(parts.group(1)), parts.group(2), parts.group(3));
    }

    /** Whether another with the same short names is of the same class, as far as both know theirs. */
    boolean mayBe(@Nullable ActionId other) {
        return other != null
                && (controller.equals(other.controller)
                        || !controller.contains(".")
                        || !other.controller.contains("."));
    }

    /** Whether the method is still in the code, where it may have lost all its routes. */
    boolean isOnClassPath(@Nullable ClassLoader loader) {
        try {
            return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(ClassUtils.forName(controller, loader)))
                    .anyMatch(found -> MethodSignatures.name(found).equals(method)
                            && !Modifier.isPrivate(found.getModifiers())
                            && parametersOf(found).equals(parameters));
        } catch (ClassNotFoundException | LinkageError | IllegalStateException gone) {
            return false;
        }
    }

    @Override
    public String toString() {
        return controller + "::" + method + (parameters == null ? "" : "(" + parameters + ")");
    }
}
