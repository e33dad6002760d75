package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.filter.MethodOverrideFilter;
import io.leadrouter.internal.mvc.handler.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import io.leadrouter.internal.mvc.mapping.LeadRouterHandlerMapping;
import io.leadrouter.internal.mvc.mapping.MatchableMappingFactory;
import io.leadrouter.internal.mvc.mapping.TakeoverDispatch;
import io.leadrouter.internal.mvc.request.ServerLimits;
import io.leadrouter.internal.tools.openapi.DescribingHandlerMapping;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The beans that serve the table through Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(name = DispatcherServlets.ANNOTATED_MAPPING)
final class MvcConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "leadRouterHandlerMapping")
    LeadRouterHandlerMapping leadRouterHandlerMapping(
            ServedRouter served,
            ApplicationRouterContext routerContext,
            @Qualifier(DispatcherServlets.ANNOTATED_MAPPING) RequestMappingHandlerMapping annotated) {
        return MatchableMappingFactory.create(
                served::requestRouter, routerContext.dispatcher(), annotated, routerContext.takeover());
    }

    @Bean
    RouteHandlerAdapter leadRouterHandlerAdapter(
            ObjectProvider<HandlerAdapter> adapters, ServedRouter served, ApplicationRouterContext routerContext) {
        return new RouteHandlerAdapter(
                adapters,
                served.router::snapshot,
                new TakeoverDispatch(routerContext.takeover(), served.introspector, routerContext.dispatcher()));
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

    /** Shows the table to the libraries that list an application's mappings. */
    @Configuration(proxyBeanMethods = false)
    @Conditional(OnMappingReader.class)
    static final class DescribingConfiguration {

        /** No candidate for injection, so that asking for a {@code RequestMappingHandlerMapping} still finds just Spring's. */
        @Bean(autowireCandidate = false)
        DescribingHandlerMapping leadRouterDescribingMapping(ServedRouter served) {
            return new DescribingHandlerMapping(served.router::snapshot);
        }
    }

    static final class OnMappingReader implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ClassLoader loader = context.getClassLoader();
            return ClassUtils.isPresent("org.springframework.boot.actuate.web.mappings.MappingsEndpoint", loader)
                    || ClassUtils.isPresent("org.springdoc.webmvc.api.OpenApiResource", loader);
        }
    }
}
