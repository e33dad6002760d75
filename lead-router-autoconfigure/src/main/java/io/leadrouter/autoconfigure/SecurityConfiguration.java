package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.mapping.RouteIntrospector;
import io.leadrouter.internal.mvc.security.NamedRouteMatchers;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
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
}
