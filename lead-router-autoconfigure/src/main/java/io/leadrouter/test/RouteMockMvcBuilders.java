package io.leadrouter.test;

import io.leadrouter.LinkGenerator;
import io.leadrouter.autoconfigure.LeadRouterAutoConfiguration;
import io.leadrouter.autoconfigure.ToolsAutoConfiguration;
import io.leadrouter.internal.tools.webmvctest.StandaloneRouterContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.BeanUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.WebApplicationContext;

/**
 * {@code MockMvcBuilders.standaloneSetup} for controllers whose routes are in {@code application.yml}. It needs spring-test.
 *
 * <pre>{@code
 * MockMvc mvc = RouteMockMvcBuilders.standaloneSetup(new PostsController(store)).build();
 * }</pre>
 */
public final class RouteMockMvcBuilders {

    private RouteMockMvcBuilders() {}

    /** As Spring's method of this name, and with the application's routes to these controllers. */
    public static Builder standaloneSetup(Object... controllers) {
        return new Builder(controllers);
    }

    /**
     * The application's links, for a controller that needs them in its constructor.
     *
     * @param properties each as {@code key=value}; they override {@code application.yml}
     */
    public static LinkGenerator links(String... properties) {
        return new Builder(new Object[0])
                .withProperties(properties)
                .initWebAppContext()
                .getBean(LinkGenerator.class);
    }

    /** Spring's builder, with two more methods. Call these first, since Spring's methods return Spring's type. */
    public static final class Builder extends StandaloneMockMvcBuilder {

        private final Map<String, Object> beans = new LinkedHashMap<>();
        private final Map<String, Object> properties = new LinkedHashMap<>(Map.of("lead.router.partial", "true"));

        private final List<Object> controllers;

        /** Spring would name each controller by its identity, so that no two tests could share a table. It only gets the advice. */
        private Builder(Object[] given) {
            super(Arrays.stream(given).filter(Builder::isAdvice).toArray());
            this.controllers = Arrays.stream(given)
                    .filter(each -> !isAdvice(each))
                    .map(each -> each instanceof Class<?> type ? BeanUtils.instantiateClass(type) : each)
                    .toList();
        }

        private static boolean isAdvice(Object bean) {
            return AnnotatedElementUtils.hasAnnotation(
                    bean instanceof Class<?> type ? type : bean.getClass(), ControllerAdvice.class);
        }

        /** Adds middleware or a resolver by the name that routes use, or a configurer, strategy or codec by any name. */
        public Builder withBean(String name, Object bean) {
            beans.put(name, bean);
            return this;
        }

        /** Sets properties, each as {@code key=value}, such as {@code spring.profiles.active=test}. */
        public Builder withProperties(String... pairs) {
            for (String pair : pairs) {
                int equals = pair.indexOf('=');
                Assert.isTrue(equals > 0, () -> "A property is written as key=value, not as '" + pair + "'.");
                properties.put(
                        pair.substring(0, equals).strip(),
                        pair.substring(equals + 1).strip());
            }
            return this;
        }

        @Override
        protected WebApplicationContext initWebAppContext() {
            return StandaloneRouterContext.around(
                    super.initWebAppContext(),
                    controllers,
                    beans,
                    properties,
                    LeadRouterAutoConfiguration.class,
                    ToolsAutoConfiguration.class);
        }
    }
}
