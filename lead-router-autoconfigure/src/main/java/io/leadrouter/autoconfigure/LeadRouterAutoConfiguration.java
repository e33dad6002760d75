package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.inspect.access.DefaultLinkAccess;
import io.leadrouter.internal.mvc.annotatedindex.IndexedMappingPostProcessor;
import io.leadrouter.internal.mvc.arguments.RedirectViewResolver;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.security.LinkAccess;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Sets up the {@link Router}, the {@link LinkGenerator} and {@code leadRouterHandlerMapping} in a servlet application,
 * and the support for whichever optional libraries it has. Public only so that it can be excluded or ordered against.
 */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration",
            "org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnProperty(name = "lead.router.enabled", matchIfMissing = true)
@EnableConfigurationProperties(LeadRouterProperties.class)
@Import({MvcConfiguration.class, ThymeleafConfiguration.class, SecurityConfiguration.class})
public final class LeadRouterAutoConfiguration {

    LeadRouterAutoConfiguration() {}

    @Bean
    ApplicationRouterContext leadRouterContext(ConfigurableApplicationContext context) {
        return new ApplicationRouterContext(context);
    }

    @Bean
    @ConditionalOnMissingBean
    Router leadRouter(ApplicationRouterContext routerContext) {
        return DefaultRouter.in(routerContext);
    }

    @Bean
    ServedRouter leadRouterServed(Router router, ApplicationRouterContext routerContext) {
        return new ServedRouter(router, routerContext);
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    LinkAccess leadRouterLinkAccess(ApplicationContext context, ServedRouter served) {
        return new DefaultLinkAccess(context, served.router::snapshot);
    }

    @Bean
    @ConditionalOnMissingBean
    LinkGenerator leadRouterLinkGenerator(ServedRouter served) {
        return served.router.links();
    }

    /** No candidate for injection, so that an application which asks for its one {@code ViewResolver} still gets that. */
    @Bean(autowireCandidate = false)
    RedirectViewResolver leadRouterRedirects(ApplicationContext context) {
        return new RedirectViewResolver(
                context, SingletonSupplier.of(() -> context.getBean(ServedRouter.class).router));
    }

    /** Has Spring MVC find annotated methods through an index. */
    @Bean
    @ConditionalOnProperty(name = "lead.router.index-annotated", matchIfMissing = true)
    static IndexedMappingPostProcessor leadRouterAnnotatedIndex(ConfigurableListableBeanFactory beans) {
        return new IndexedMappingPostProcessor(beans, DispatcherServlets.ANNOTATED_MAPPING);
    }
}
