package io.leadrouter.internal.table;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;

/**
 * A method of a controller bean.
 *
 * @param parameters its path variables and request parameters, by name
 * @param required the names of the path variables that it cannot do without; an empty one is unknown
 */
public record ActionMethod(
        String beanName,
        Class<?> controllerType,
        Method method,
        Map<String, MethodParameter> parameters,
        Set<String> required) {

    public static ActionMethod of(String beanName, Class<?> controllerType, HandlerMethod handler) {
        Map<String, MethodParameter> parameters = new HashMap<>();
        Set<String> required = new LinkedHashSet<>();
        for (MethodParameter parameter : handler.getMethodParameters()) {
            parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
            PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
            RequestParam requestParam = parameter.getParameterAnnotation(RequestParam.class);
            String declared = variable != null ? variable.name() : requestParam != null ? requestParam.name() : "";
            boolean takesAll = declared.isEmpty() && Map.class.isAssignableFrom(parameter.getParameterType());
            String name = declared.isEmpty() ? Objects.toString(parameter.getParameterName(), "") : declared;
            if (!takesAll && (variable != null || !parameters.containsKey(name))) {
                parameters.put(name, parameter);
                if (variable != null && variable.required() && !parameter.isOptional()) {
                    required.add(name);
                }
            }
        }
        return new ActionMethod(
                beanName,
                controllerType,
                AopUtils.getMostSpecificMethod(handler.getMethod(), controllerType),
                Map.copyOf(parameters),
                Collections.unmodifiableSet(required));
    }
}
