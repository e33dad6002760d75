package io.leadrouter.internal.tools.openapi;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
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
final class DescribedHandlerMethod extends HandlerMethod {

    private final String description;

    private DescribedHandlerMethod(HandlerMethod method, String description) {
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

    /** Returns null for a route at which nothing answers. */
    static @Nullable HandlerMethod of(TableRoute route, BeanFactory beans) {
        ActionMethod action = route.actionMethod();
        if (action != null) {
            HandlerMethod method = new HandlerMethod(action.beanName(), beans, action.method());
            return new DescribedHandlerMethod(method, method.toString());
        }
        RouteTarget target = route.answer();
        // Views and redirects are served as functions too.
        return target == null || target instanceof RouteTarget.Action
                ? null
                : new DescribedHandlerMethod(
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
