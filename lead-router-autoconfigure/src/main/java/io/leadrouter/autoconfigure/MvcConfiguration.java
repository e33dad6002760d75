package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.LeadRouterHandlerMapping;
import io.leadrouter.internal.mvc.RequestRouter;
import io.leadrouter.internal.mvc.RouteArguments;
import io.leadrouter.internal.mvc.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.RouteHandlers;
import io.leadrouter.internal.mvc.RouteLocale;
import io.leadrouter.internal.mvc.RoutedMethodFilter;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The beans that serve the table through Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(name = MvcConfiguration.ANNOTATED_MAPPING)
final class MvcConfiguration {

    static final String ANNOTATED_MAPPING = "requestMappingHandlerMapping";

    @Bean
    RequestRouter leadRouterRequestRouter(
            ServedRouter served, ApplicationSurroundings surroundings, ConfigurableApplicationContext context) {
        RouteHandlers handlers = new RouteHandlers(
                context,
                () -> context.getBean(ANNOTATED_MAPPING, RequestMappingHandlerMapping.class),
                served.router,
                surroundings.settings().site().basePath());
        return new RequestRouter(served.router::snapshot, surroundings::neighbours, handlers);
    }

    @Bean
    @ConditionalOnMissingBean(name = "leadRouterHandlerMapping")
    LeadRouterHandlerMapping leadRouterHandlerMapping(
            RequestRouter router, @Qualifier(ANNOTATED_MAPPING) RequestMappingHandlerMapping annotated) {
        return new LeadRouterHandlerMapping(router, annotated);
    }

    @Bean
    RouteHandlerAdapter leadRouterHandlerAdapter(ObjectProvider<HandlerAdapter> adapters) {
        return new RouteHandlerAdapter(adapters);
    }

    /** Set to either value, Spring Boot's property has the last word: no value ever equals the one named here. */
    @Bean
    @ConditionalOnMissingBean(HiddenHttpMethodFilter.class)
    @ConditionalOnProperty(
            name = "spring.mvc.hiddenmethod.filter.enabled",
            havingValue = "unset",
            matchIfMissing = true)
    RoutedMethodFilter leadRouterMethodFilter(ObjectProvider<RequestRouter> router) {
        return new RoutedMethodFilter(SingletonSupplier.of(router::getObject));
    }

    @Bean
    static RouteArguments leadRouterArguments() {
        return new RouteArguments();
    }

    @Bean
    static RouteLocale leadRouterLocale(Environment environment) {
        return new RouteLocale(environment.getProperty("lead.router.locale-param", "locale"));
    }
}
