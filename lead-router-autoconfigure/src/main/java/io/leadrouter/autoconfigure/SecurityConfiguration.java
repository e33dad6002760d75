package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.security.NamedRouteMatchers;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The support for Spring Security. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.web.util.matcher.RequestMatcher")
final class SecurityConfiguration {

    static final String MATCHERS = "leadRouterMatchers";

    @Bean(MATCHERS)
    NamedRouteMatchers leadRouterMatchers(ApplicationContext context, ApplicationRouterContext routerContext) {
        return new NamedRouteMatchers(ServedRouter.introspectorOf(context), routerContext.isSlice());
    }
}
