package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.tools.access.DefaultLinkAccess;
import io.leadrouter.internal.tools.check.AnnotatedCheck;
import io.leadrouter.internal.tools.check.BackgroundChecks;
import io.leadrouter.internal.tools.check.HandWrittenLinkCheck;
import io.leadrouter.internal.tools.check.RouteArgumentCheck;
import io.leadrouter.internal.tools.check.UnreachableRouteCheck;
import io.leadrouter.security.LinkAccess;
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
@Import({MvcConfiguration.class, LinksConfiguration.class, ThymeleafConfiguration.class, SecurityConfiguration.class})
public final class LeadRouterAutoConfiguration {

    LeadRouterAutoConfiguration() {}

    @Bean
    ApplicationRouterContext leadRouterContext(
            ConfigurableApplicationContext context, LeadRouterProperties properties) {
        return new ApplicationRouterContext(context, properties);
    }

    @Bean
    @ConditionalOnMissingBean
    Router leadRouter(ApplicationRouterContext routerContext) {
        return DefaultRouter.in(routerContext);
    }

    @Bean
    TableCheck leadRouterUnreachableCheck(LeadRouterProperties properties) {
        return TableCheck.ofRoutes(
                () -> new UnreachableRouteCheck().at(properties.checks().unreachable()));
    }

    @Bean
    BackgroundChecks leadRouterBackgroundChecks(ApplicationContext context, ApplicationRouterContext routerContext) {
        // Only a SpringApplication says when it is ready, and one that runs a command never is.
        return new BackgroundChecks(
                context,
                routerContext::catalogue,
                context.containsLocalBean("springApplicationArguments")
                        && Command.given(context.getEnvironment()).isEmpty());
    }

    @Bean
    TableCheck leadRouterAnnotatedCheck(
            ApplicationRouterContext routerContext, BackgroundChecks background, LeadRouterProperties properties) {
        AnnotatedCheck check = new AnnotatedCheck(
                routerContext::catalogue,
                routerContext.settings().baseUrl().prefixes().basePath(),
                routerContext.isSlice());
        return background.at(properties.checks().annotated(), check);
    }

    @Bean
    TableCheck leadRouterArgumentCheck(
            ApplicationContext context,
            ApplicationRouterContext routerContext,
            BackgroundChecks background,
            LeadRouterProperties properties) {
        return background.at(properties.checks().arguments(), new RouteArgumentCheck(context, routerContext));
    }

    @Bean
    TableCheck leadRouterHandWrittenLinkCheck(
            ApplicationContext context,
            ApplicationRouterContext routerContext,
            BackgroundChecks background,
            LeadRouterProperties properties) {
        HandWrittenLinkCheck check = new HandWrittenLinkCheck(
                context,
                routerContext::catalogue,
                properties.servedElsewhere(),
                routerContext.settings().redirectsTrailingSlash(),
                properties.checks().level());
        // A part of an application lacks most of what its links lead to.
        Severity severity =
                routerContext.isSlice() ? Severity.IGNORE : properties.checks().plainLinks();
        return background.at(severity, check);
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
}
