package io.leadrouter.internal.conditions;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * The API versioning of Spring Framework 7. There, each mapping first notes the request's version in an attribute, without
 * which no versioned {@code @RequestMapping} can be judged. This mapping does that and nothing else. Never a bean.
 */
public final class ApiVersionSupport extends AbstractHandlerMapping {

    public ApiVersionSupport(AbstractHandlerMapping annotated) {
        copy(annotated, this);
    }

    public static void copy(AbstractHandlerMapping from, AbstractHandlerMapping to) {
        if (ApiVersionConditions.SUPPORTED) {
            to.setApiVersionStrategy(from.getApiVersionStrategy());
        }
    }

    public void noteVersionOf(HttpServletRequest request) {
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
