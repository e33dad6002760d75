package io.leadrouter.autoconfigure;

import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RoutesEndpoint;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The Actuator endpoint. It comes last, to see the application's own endpoints. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(ServedRouter.class)
final class EndpointAutoConfiguration {

    @Bean
    @ConditionalOnAvailableEndpoint
    @Conditional(OnFreeEndpointId.class)
    RoutesEndpoint leadRouterEndpoint(ServedRouter served, ApplicationContext context) {
        return new RoutesEndpoint(served.router, context);
    }

    /** Two endpoints with one id stop startup, so the application's own "routes" comes first. */
    static final class OnFreeEndpointId implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ConfigurableListableBeanFactory beans = Objects.requireNonNull(context.getBeanFactory());
            for (String name : beans.getBeanDefinitionNames()) {
                Class<?> type = beans.getType(name, false);
                if (type != null && isRoutesEndpoint(type)) {
                    LogFactory.getLog(Router.class)
                            .info("The bean '" + name
                                    + "' is the Actuator endpoint 'routes', so the router adds none.");
                    return false;
                }
            }
            return true;
        }

        private static boolean isRoutesEndpoint(Class<?> type) {
            MergedAnnotation<?> endpoint = MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.SUPERCLASS)
                    .get("org.springframework.boot.actuate.endpoint.annotation.Endpoint");
            return endpoint.isPresent() && endpoint.getString("id").equalsIgnoreCase("routes");
        }
    }
}
