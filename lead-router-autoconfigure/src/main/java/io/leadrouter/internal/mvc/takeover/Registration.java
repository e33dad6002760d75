package io.leadrouter.internal.mvc.takeover;

import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * One entry of Spring's annotated mapping.
 *
 * @param bean a name or an instance
 * @param condition null unless routes decide where it matches
 */
record Registration(
        RequestMappingInfo info,
        Object bean,
        Method method,
        @Nullable RouteCondition condition) {

    void addTo(RequestMappingHandlerMapping mapping) {
        mapping.registerMapping(info, bean, method);
    }

    /**
     * Whether this is an annotation's own entry. Its {@code info} lacks the route condition, so the mapping must keep
     * that separately.
     */
    boolean hasConditionApart() {
        return condition != null && info.getCustomCondition() == null;
    }
}
