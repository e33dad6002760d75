package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.table.ActionMethod;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.MethodIntrospector;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Finds the {@code @ModelAttribute} methods that Spring runs before the actions of a controller. Not thread-safe. */
public final class ModelMethods {

    private final List<ControllerAdviceBean> advice;
    private final Map<Class<?>, List<ActionMethod>> declared = new HashMap<>();

    public ModelMethods(List<ControllerAdviceBean> advice) {
        this.advice = advice;
    }

    /** Returns those of the advice that applies, then the controller's own. */
    public List<ActionMethod> of(Class<?> controller) {
        return Stream.concat(
                        advice.stream()
                                .filter(bean -> bean.isApplicableToBeanType(controller))
                                .flatMap(bean -> Stream.ofNullable(bean.getBeanType())),
                        Stream.of(controller))
                .flatMap(type -> declared.computeIfAbsent(type, ModelMethods::declaredBy).stream())
                .toList();
    }

    /** Sorted, since reflection lists methods in no fixed order. */
    private static List<ActionMethod> declaredBy(Class<?> type) {
        return MethodIntrospector.selectMethods(type, RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS).stream()
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .map(method -> new ActionMethod(type.getName(), type, method))
                .toList();
    }
}
