package io.leadrouter.internal.tools.webmvctest;

import io.leadrouter.Router;
import io.leadrouter.internal.mvc.arguments.MvcBeans;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;

/** Puts the router beside the objects that {@code standaloneSetup} has made, whose own stub of a context takes no further beans. */
public final class StandaloneRouterContext {

    private StandaloneRouterContext() {}

    /**
     * Returns a context with the router and the stub's objects. They are registered as they are, so none is injected or
     * initialized again.
     */
    public static WebApplicationContext around(
            WebApplicationContext stub,
            Map<String, Object> beans,
            Map<String, Object> properties,
            Class<?>... routerConfiguration) {
        ServletContext servletContext = Objects.requireNonNull(stub.getServletContext());
        GenericWebApplicationContext context = new GenericWebApplicationContext(servletContext);
        ConfigurableEnvironment environment = context.getEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("standaloneSetup", properties));
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        ConfigurationPropertySources.attach(environment);

        Map<String, Object> all = new LinkedHashMap<>(beans);
        for (String name : stub.getBeanDefinitionNames()) {
            all.putIfAbsent(name, stub.getBean(name));
        }
        // Views, redirects and the router's own answers need these.
        all.put("handlerFunctionAdapter", new HandlerFunctionAdapter());
        all.put("httpRequestHandlerAdapter", new HttpRequestHandlerAdapter());
        all.forEach((name, bean) -> context.getBeanFactory()
                .registerSingleton(
                        name,
                        MvcBeans.prepare(
                                bean,
                                name,
                                environment,
                                () -> Objects.requireNonNull(DefaultRouter.behind(context.getBean(Router.class))))));

        new AnnotatedBeanDefinitionReader(context).register(routerConfiguration);
        context.refresh();
        servletContext.setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        return context;
    }
}
