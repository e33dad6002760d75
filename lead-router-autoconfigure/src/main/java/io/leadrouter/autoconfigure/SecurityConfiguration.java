package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.mvc.mapping.RouteIntrospector;
import io.leadrouter.internal.mvc.security.NamedRouteMatchers;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.tools.check.AccessCheck;
import io.leadrouter.internal.tools.check.BackgroundChecks;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** The support for Spring Security. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.web.util.matcher.RequestMatcher")
final class SecurityConfiguration {

    @Bean
    NamedRouteMatchers leadRouterMatchers(
            ObjectProvider<RouteIntrospector> introspector, ApplicationRouterContext routerContext) {
        return new NamedRouteMatchers(SingletonSupplier.of(introspector::getObject), routerContext.isSlice());
    }

    @Bean
    TableCheck leadRouterAccessCheck(
            ApplicationContext context,
            ApplicationRouterContext routerContext,
            BackgroundChecks background,
            LeadRouterProperties properties) {
        LeadRouterProperties.Checks checks = properties.checks();
        // A part of an application may lack the real rules.
        return background.at(
                routerContext.isSlice() ? Severity.IGNORE : checks.access(),
                new AccessCheck(context, routerContext, checks.accessExceptions()));
    }
}
