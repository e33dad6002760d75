package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.request.ServletRequests;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Lets Spring read {@code @CrossOrigin}, which it does only for its own subclasses. This is never a bean. */
public final class CrossOriginReader extends RequestMappingHandlerMapping {

    private final ConfigurableApplicationContext context;

    public CrossOriginReader(ConfigurableApplicationContext context) {
        this.context = context;
        setEmbeddedValueResolver(new EmbeddedValueResolver(context.getBeanFactory()));
    }

    @Override
    protected HandlerMethod createHandlerMethod(Object beanName, Method method) {
        return new HandlerMethod(beanName.toString(), context.getBeanFactory(), method);
    }

    @Nullable
    public CorsConfiguration of(ActionMethod action, TableRoute route) {

        return initCorsConfiguration(
                action.beanName(),
                action.method(),
                RequestMappingInfo.paths()
                        .methods(ServletRequests.requestMethods(route))
                        .build());
    }
}
