package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.mvc.dispatch.LeadRouterHandlerMapping;
import io.leadrouter.internal.mvc.dispatch.ListedDispatch;
import io.leadrouter.internal.mvc.dispatch.MatchableMappingFactory;
import io.leadrouter.internal.mvc.dispatch.MethodOverrideFilter;
import io.leadrouter.internal.mvc.dispatch.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.listing.ListedRoutes;
import io.leadrouter.internal.mvc.request.ServerLimits;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The beans that serve the table through Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(name = DispatcherServlets.ANNOTATED_MAPPING)
final class MvcConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = ListedRoutes.ROUTER_MAPPING)
    LeadRouterHandlerMapping leadRouterHandlerMapping(
            ServedRouter served,
            ApplicationRouterContext routerContext,
            @Qualifier(DispatcherServlets.ANNOTATED_MAPPING) RequestMappingHandlerMapping annotated) {
        return MatchableMappingFactory.create(
                served::requestRouter, routerContext.dispatcher(), annotated, routerContext.listed());
    }

    @Bean
    RouteHandlerAdapter leadRouterHandlerAdapter(
            ObjectProvider<HandlerAdapter> adapters, ServedRouter served, ApplicationRouterContext routerContext) {
        return new RouteHandlerAdapter(
                adapters,
                served.router::snapshot,
                new ListedDispatch(routerContext.listed(), served.introspector, routerContext.dispatcher()));
    }

    /** Set to either value, Spring Boot's property has the last word: no value ever equals the one named here. */
    @Bean
    @ConditionalOnMissingBean(HiddenHttpMethodFilter.class)
    @ConditionalOnProperty(
            name = "spring.mvc.hiddenmethod.filter.enabled",
            havingValue = "unset",
            matchIfMissing = true)
    MethodOverrideFilter leadRouterMethodFilter(ApplicationContext context) {
        return new MethodOverrideFilter(
                ServedRouter.introspectorOf(context), SingletonSupplier.of(() -> ServerLimits.of(context)));
    }

    @Bean
    static MvcPostProcessor leadRouterMvcPostProcessor(ConfigurableApplicationContext context) {
        return new MvcPostProcessor(context);
    }
}
