package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.mvc.filter.MethodOverrideFilter;
import io.leadrouter.internal.mvc.handler.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.handler.RouteHandlerFactory;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import io.leadrouter.internal.mvc.mapping.LeadRouterHandlerMapping;
import io.leadrouter.internal.mvc.mapping.MatchableMappingFactory;
import io.leadrouter.internal.mvc.mapping.RequestRouter;
import io.leadrouter.internal.mvc.mapping.RouteIntrospector;
import io.leadrouter.internal.mvc.mapping.TakeoverDispatch;
import io.leadrouter.internal.mvc.request.ServerLimits;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.tools.check.CrossOriginCheck;
import io.leadrouter.internal.tools.check.LocaleResolverCheck;
import io.leadrouter.internal.tools.check.RouteVersionCheck;
import io.leadrouter.internal.tools.openapi.DescribingHandlerMapping;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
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
    RequestRouter leadRouterRequestRouter(
            ServedRouter served, ApplicationRouterContext routerContext, ConfigurableApplicationContext context) {
        RouteHandlerFactory handlers = new RouteHandlerFactory(
                context,
                annotated(context),
                routerContext::otherMappings,
                served.router.links(),
                routerContext.settings().baseUrl().prefixes());
        return new RequestRouter(served.router::snapshot, routerContext::otherMappings, handlers);
    }

    @Bean
    RouteIntrospector leadRouterIntrospector(
            RequestRouter router,
            ServedRouter served,
            ApplicationRouterContext routerContext,
            DispatcherServlets dispatcher) {
        return new RouteIntrospector(router, served.router::snapshot, routerContext::otherMappings, dispatcher);
    }

    @Bean
    DispatcherServlets leadRouterDispatcher(ApplicationContext context) {
        return new DispatcherServlets(context, annotated(context));
    }

    private static Supplier<RequestMappingHandlerMapping> annotated(ApplicationContext context) {
        return () -> context.getBean(DispatcherServlets.ANNOTATED_MAPPING, RequestMappingHandlerMapping.class);
    }

    @Bean
    @ConditionalOnMissingBean(name = "leadRouterHandlerMapping")
    LeadRouterHandlerMapping leadRouterHandlerMapping(
            RequestRouter router,
            DispatcherServlets dispatcher,
            @Qualifier(DispatcherServlets.ANNOTATED_MAPPING) RequestMappingHandlerMapping annotated,
            ApplicationRouterContext routerContext) {
        return MatchableMappingFactory.create(router, dispatcher, annotated, routerContext.takeover());
    }

    /** No candidate for injection, so that asking for a {@code RequestMappingHandlerMapping} still finds just Spring's. */
    @Bean(autowireCandidate = false)
    @Conditional(OnMappingReader.class)
    DescribingHandlerMapping leadRouterDescribingMapping(ServedRouter served) {
        return new DescribingHandlerMapping(served.router::snapshot);
    }

    @Bean
    TableCheck leadRouterMvcCheck(ConfigurableApplicationContext context, LeadRouterProperties properties) {
        return TableCheck.ofRoutes(() -> (next, problems) -> {
            new RouteVersionCheck(annotated(context)).check(next, problems);
            new CrossOriginCheck(context).check(next, problems);
            new LocaleResolverCheck(context, properties.localeParam())
                    .at(Severity.WARN)
                    .check(next, problems);
        });
    }

    @Bean
    RouteHandlerAdapter leadRouterHandlerAdapter(
            ObjectProvider<HandlerAdapter> adapters,
            ServedRouter served,
            ApplicationRouterContext routerContext,
            RouteIntrospector introspector,
            DispatcherServlets dispatcher) {
        return new RouteHandlerAdapter(
                adapters,
                served.router::snapshot,
                new TakeoverDispatch(routerContext.takeover(), introspector, dispatcher));
    }

    /** Set to either value, Spring Boot's property has the last word: no value ever equals the one named here. */
    @Bean
    @ConditionalOnMissingBean(HiddenHttpMethodFilter.class)
    @ConditionalOnProperty(
            name = "spring.mvc.hiddenmethod.filter.enabled",
            havingValue = "unset",
            matchIfMissing = true)
    MethodOverrideFilter leadRouterMethodFilter(
            ObjectProvider<RouteIntrospector> introspector, ApplicationContext context) {
        return new MethodOverrideFilter(
                SingletonSupplier.of(introspector::getObject), SingletonSupplier.of(() -> ServerLimits.of(context)));
    }

    @Bean
    static MvcPostProcessor leadRouterMvcPostProcessor(ConfigurableApplicationContext context) {
        return new MvcPostProcessor(context);
    }

    /** Whether the application has a library that lists its mappings. */
    static final class OnMappingReader extends AnyNestedCondition {

        OnMappingReader() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnClass(name = "org.springframework.boot.actuate.web.mappings.MappingsEndpoint")
        static final class Actuator {}

        @ConditionalOnClass(name = "org.springdoc.webmvc.api.OpenApiResource")
        static final class Springdoc {}
    }
}
