package io.leadrouter.internal.mvc.mapping;

import io.leadrouter.internal.mvc.request.ApiVersionConditions;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * The API versioning of Spring Framework 7. There, each mapping first notes the request's version in an attribute, without
 * which no versioned {@code @RequestMapping} can be judged. This mapping does that and nothing else. Never a bean.
 */
final class ApiVersionSupport extends AbstractHandlerMapping {

    ApiVersionSupport(AbstractHandlerMapping annotated) {
        copy(annotated, this);
    }

    static void copy(AbstractHandlerMapping from, AbstractHandlerMapping to) {
        if (ApiVersionConditions.SUPPORTED) {
            to.setApiVersionStrategy(from.getApiVersionStrategy());
        }
    }

    void noteVersionOf(HttpServletRequest request) {
        try {
            getHandler(request);
        } catch (Exception unreadable) {
            ReflectionUtils.rethrowRuntimeException(unreadable);
        }
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        return null;
    }
}
