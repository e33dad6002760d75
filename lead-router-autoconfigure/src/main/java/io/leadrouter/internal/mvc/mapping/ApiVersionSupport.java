package io.leadrouter.internal.mvc.mapping;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * The API versioning of Spring Framework 7. There, each mapping first notes the request's version in an attribute, without
 * which no versioned {@code @RequestMapping} can be judged. This mapping does that and nothing else. Never a bean.
 */
final class ApiVersionSupport extends AbstractHandlerMapping {

    private static final boolean PRESENT = ClassUtils.isPresent(
            "org.springframework.web.accept.ApiVersionStrategy", ApiVersionSupport.class.getClassLoader());

    ApiVersionSupport(AbstractHandlerMapping annotated) {
        copy(annotated, this);
    }

    static void copy(AbstractHandlerMapping from, AbstractHandlerMapping to) {
        if (PRESENT) {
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
