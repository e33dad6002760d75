package io.leadrouter.autoconfigure;

import io.leadrouter.Router;
import io.leadrouter.internal.tools.actuator.RoutesEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The commands that print and export the table, and its Actuator endpoint. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
final class ToolsAutoConfiguration {

    /** Has no condition: with the router switched off, a command must say so rather than start the server. */
    @Bean
    CommandRunner leadRouterCommandRunner(ConfigurableApplicationContext context) {
        return new CommandRunner(context);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    @ConditionalOnBean(ServedRouter.class)
    static final class ActuatorConfiguration {

        @Bean
        @ConditionalOnAvailableEndpoint
        RoutesEndpoint leadRouterEndpoint(Router router) {
            return new RoutesEndpoint(router);
        }
    }
}
