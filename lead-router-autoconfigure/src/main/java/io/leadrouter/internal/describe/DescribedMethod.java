package io.leadrouter.internal.describe;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.table.Target;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;

/** A route's target as a handler method that is only looked at, never called. */
final class DescribedMethod extends HandlerMethod {

    private final String description;

    private DescribedMethod(HandlerMethod method, String description) {
        super(method);
        this.description = description;
        // The getter is final, but hands out this object's own array.
        MethodParameter[] parameters = getMethodParameters();
        Arrays.setAll(
                parameters,
                i -> parameters[i].getParameterType() == RouteMatch.class
                        ? new FromAttribute(parameters[i])
                        : parameters[i]);
    }

    /** Null for a route at which nothing answers. */
    static @Nullable HandlerMethod of(TableRoute route, BeanFactory beans) {
        ActionMethod action = route.actionMethod();
        if (action != null) {
            HandlerMethod method = new HandlerMethod(action.beanName(), beans, action.method());
            return new DescribedMethod(method, method.toString());
        }
        Target target = route.answer();
        // Views and redirects are served as functions too.
        return target == null || target instanceof Target.Action
                ? null
                : new DescribedMethod(
                        new HandlerMethod(
                                target, ClassUtils.getMethod(HandlerFunction.class, "handle", ServerRequest.class)),
                        Objects.toString(route.target()));
    }

    @Override
    public String toString() {
        return description;
    }

    /** A {@link RouteMatch} is a request attribute. Unless told so, springdoc asks clients to send one in the query. */
    private static final class FromAttribute extends MethodParameter {

        FromAttribute(MethodParameter parameter) {
            super(parameter);
        }

        @Override
        public Annotation[] getParameterAnnotations() {
            return new Annotation[] {AnnotationUtils.synthesizeAnnotation(RequestAttribute.class)};
        }
    }
}
