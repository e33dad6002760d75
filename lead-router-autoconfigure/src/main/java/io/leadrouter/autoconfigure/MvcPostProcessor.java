package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.mvc.arguments.MvcBeans;
import io.leadrouter.internal.mvc.arguments.RouteArgumentResolvers;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Prepares Spring MVC's own beans for routes. In an application that declares none, it replaces nothing. */
final class MvcPostProcessor implements BeanPostProcessor {

    private final ConfigurableApplicationContext context;

    MvcPostProcessor(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if ((bean instanceof RequestMappingHandlerAdapter || bean instanceof LocaleResolver) && declaresRoutes()) {
            return MvcBeans.prepare(
                    bean, name, context.getEnvironment(), () -> context.getBean(ServedRouter.class).router);
        }
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            RouteArgumentResolvers.addMatchResolver(adapter);
        } else if (bean instanceof RequestMappingHandlerMapping mapping
                && name.equals(DispatcherServlets.ANNOTATED_MAPPING)
                && declaresRoutes()) {
            context.getBean(ApplicationRouterContext.class).anticipateRoutes(mapping);
        }
        return bean;
    }

    private boolean declaresRoutes() {
        boolean hasOwnRouter = !context.containsLocalBean("leadRouter");
        return hasOwnRouter
                || RoutePropertiesReader.hasRoutes(context.getEnvironment())
                || BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, RouteConfigurer.class, true, false)
                                .length
                        > 0;
    }
}
