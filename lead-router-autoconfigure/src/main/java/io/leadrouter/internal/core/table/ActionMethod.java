package io.leadrouter.internal.core.table;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** A method of a controller bean. The routes of one table that lead to it share one of these. */
public final class ActionMethod {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private final String beanName;
    private final Class<?> controllerType;
    private final Method method;

    /** Read on first use, which is never for most annotated methods. A race only reads it twice. */
    private @Nullable List<String> annotatedAsRequired;

    private final Supplier<Map<String, MethodParameter>> parameters = SingletonSupplier.of(this::readParameters);

    public ActionMethod(String beanName, Class<?> controllerType, Method method) {
        this.beanName = beanName;
        this.controllerType = controllerType;
        this.method = method;
    }

    public String beanName() {
        return beanName;
    }

    public ActionKey key() {
        return new ActionKey(beanName, method);
    }

    public Class<?> controllerType() {
        return controllerType;
    }

    public Method method() {
        return method;
    }

    /**
     * Returns the names of the required path variables that pass the filter. The empty name stands for a variable whose
     * name is unknown. Whether a parameter is optional is slow to find out, so that is asked last.
     */
    public List<String> required(Predicate<String> among) {
        List<String> names = new ArrayList<>(0);
        for (String name : annotatedAsRequired()) {
            if (among.test(name)
                    && !Objects.requireNonNull(parameters().get(name)).isOptional()) {
                names.add(name);
            }
        }
        return names;
    }

    /** Returns the names of the parameters whose {@code @PathVariable} does not say {@code required = false}. */
    public List<String> annotatedAsRequired() {
        List<String> names = annotatedAsRequired;
        if (names == null) {
            names = readRequired(method);
            annotatedAsRequired = names;
        }
        return names;
    }

    /** All its parameters, with their names, and with their types as its controller has them. */
    public List<MethodParameter> arguments() {
        List<MethodParameter> arguments = new ArrayList<>();
        AnnotatedMethod inController = new AnnotatedMethod(method) {
            @Override
            protected Class<?> getContainingClass() {
                return controllerType;
            }
        };
        for (MethodParameter parameter : inController.getMethodParameters()) {
            parameter.initParameterNameDiscovery(NAMES);
            arguments.add(parameter);
        }
        return arguments;
    }

    /** Its path variables and request parameters, by name. */
    public Map<String, MethodParameter> parameters() {
        return parameters.get();
    }

    private static List<String> readRequired(Method method) {
        List<String> required = new ArrayList<>();
        // Spring's merging of annotations is much of a large table's startup, and only an override needs it.
        boolean mayOverride = method.getDeclaringClass().getSuperclass() != Object.class
                || method.getDeclaringClass().getInterfaces().length > 0;
        MethodParameter[] merged = mayOverride ? new AnnotatedMethod(method).getMethodParameters() : null;
        Annotation[][] own = method.getParameterAnnotations();
        for (int i = 0; i < own.length; i++) {
            Annotation[] annotations = merged != null ? merged[i].getParameterAnnotations() : own[i];
            for (Annotation annotation : annotations) {
                if (annotation instanceof PathVariable variable && variable.required()) {
                    MethodParameter parameter = merged != null ? merged[i] : new MethodParameter(method, i);
                    String name = nameOf(parameter, variable.value().isEmpty() ? variable.name() : variable.value());
                    if (name != null) {
                        required.add(name);
                    }
                }
            }
        }
        return List.copyOf(required);
    }

    private Map<String, MethodParameter> readParameters() {
        Map<String, MethodParameter> byName = new HashMap<>();
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
            PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
            RequestParam requestParam = parameter.getParameterAnnotation(RequestParam.class);
            String requestParamName = requestParam != null ? requestParam.name() : "";
            String name = nameOf(parameter, variable != null ? variable.name() : requestParamName);
            if (name != null && (variable != null || !byName.containsKey(name))) {
                byName.put(name, parameter);
            }
        }
        return Map.copyOf(byName);
    }

    /** Returns the declared name, or else the parameter's own; null for a map that takes all values. */
    private static @Nullable String nameOf(MethodParameter parameter, String declared) {
        if (!declared.isEmpty()) {
            return declared;
        }
        parameter.initParameterNameDiscovery(NAMES);
        return Map.class.isAssignableFrom(parameter.getParameterType())
                ? null
                : Objects.toString(parameter.getParameterName(), "");
    }
}
