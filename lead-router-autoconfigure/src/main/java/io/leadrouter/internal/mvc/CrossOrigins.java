package io.leadrouter.internal.mvc;

import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.TableRoute;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Lets Spring read {@code @CrossOrigin}, which it does only for its own subclasses. Never a bean. */
final class CrossOrigins extends RequestMappingHandlerMapping {

    private final ConfigurableApplicationContext context;

    CrossOrigins(ConfigurableApplicationContext context) {
        this.context = context;
        setEmbeddedValueResolver(new EmbeddedValueResolver(context.getBeanFactory()));
    }

    @Override
    protected HandlerMethod createHandlerMethod(Object beanName, Method method) {
        return new HandlerMethod(beanName.toString(), context.getBeanFactory(), method);
    }

    @Nullable
    CorsConfiguration of(ActionMethod action, TableRoute route) {
        RequestMethod[] methods = route.methods().stream()
                .map(RequestMethod::resolve)
                .filter(Objects::nonNull)
                .toArray(RequestMethod[]::new);
        return initCorsConfiguration(
                action.beanName(),
                action.method(),
                RequestMappingInfo.paths().methods(methods).build());
    }
}
