package io.leadrouter.internal.tools.webmvctest;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.internal.mvc.arguments.MvcBeans;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.SharedTable;
import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Puts the router beside the objects that {@code standaloneSetup} has made, whose own stub of a context takes no further beans. */
public final class StandaloneRouterContext {

    /** All that the routes and the properties of a test depend on. */
    private record Setup(Map<String, Object> properties, Map<Object, Object> system) {}

    private record TableKey(Setup setup, List<Class<?>> controllers) {}

    private static final int MAX_SHARED = 256;

    // Each test builds its MockMvc anew. Like Spring's cache of test contexts, these last as long as the JVM.
    private static final ConcurrentLruCache<Setup, ConfigurableEnvironment> ENVIRONMENTS =
            new ConcurrentLruCache<>(MAX_SHARED, StandaloneRouterContext::environmentOf);
    private static final ConcurrentLruCache<TableKey, SharedTable> TABLES =
            new ConcurrentLruCache<>(MAX_SHARED, key -> new SharedTable());

    private StandaloneRouterContext() {}

    private static ConfigurableEnvironment environmentOf(Setup setup) {
        ConfigurableEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("standaloneSetup", setup.properties()));
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        environment.getPropertySources().remove("configurationProperties");
        return environment;
    }

    private static void addControllers(WebApplicationContext stub, List<Object> controllers) {
        for (int i = 0; i < controllers.size(); i++) {
            ((StaticListableBeanFactory) stub.getAutowireCapableBeanFactory())
                    .addBean(controllers.get(i).getClass().getName() + "#" + i, controllers.get(i));
        }
        stub.getBean(RequestMappingHandlerMapping.class).afterPropertiesSet();
    }

    /**
     * Returns a context with the router and the stub's objects. They are registered as they are, so none is injected or
     * initialized again.
     */
    public static WebApplicationContext around(
            WebApplicationContext stub,
            List<Object> controllers,
            Map<String, Object> beans,
            Map<String, Object> properties,
            Class<?>... routerConfiguration) {
        ServletContext servletContext = Objects.requireNonNull(stub.getServletContext());
        GenericWebApplicationContext context = new GenericWebApplicationContext(servletContext);
        Setup setup = new Setup(Map.copyOf(properties), Map.copyOf(System.getProperties()));
        ConfigurableEnvironment shared = ENVIRONMENTS.get(setup);
        ConfigurableEnvironment environment = context.getEnvironment();
        shared.getPropertySources().forEach(environment.getPropertySources()::addLast);
        environment.setActiveProfiles(shared.getActiveProfiles());
        addControllers(stub, controllers);
        ConfigurationPropertySources.attach(environment);

        Map<String, Object> all = new LinkedHashMap<>(beans);
        for (String name : stub.getBeanDefinitionNames()) {
            all.putIfAbsent(name, stub.getBean(name));
        }
        // A table holds the configurers, codecs and resolvers that it was built with.
        if (beans.isEmpty() && controllers.stream().noneMatch(RouteConfigurer.class::isInstance)) {
            all.put(
                    SharedTable.BEAN,
                    TABLES.get(new TableKey(
                            setup,
                            controllers.stream().<Class<?>>map(Object::getClass).toList())));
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
