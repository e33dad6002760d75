package io.leadrouter.autoconfigure;

import io.leadrouter.internal.check.TableCheck;
import io.leadrouter.internal.describe.DescribingHandlerMapping;
import io.leadrouter.internal.mvc.CrossOriginCheck;
import io.leadrouter.internal.mvc.Dispatcher;
import io.leadrouter.internal.mvc.LeadRouterHandlerMapping;
import io.leadrouter.internal.mvc.Lookahead;
import io.leadrouter.internal.mvc.MatchableMappings;
import io.leadrouter.internal.mvc.RequestRouter;
import io.leadrouter.internal.mvc.RouteArguments;
import io.leadrouter.internal.mvc.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.RouteHandlers;
import io.leadrouter.internal.mvc.RouteLocale;
import io.leadrouter.internal.mvc.RoutedMethodFilter;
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
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The beans that serve the table through Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(name = Dispatcher.ANNOTATED_MAPPING)
final class MvcConfiguration {

    @Bean
    RequestRouter leadRouterRequestRouter(
            ServedRouter served, ApplicationSurroundings surroundings, ConfigurableApplicationContext context) {
        RouteHandlers handlers = new RouteHandlers(
                context,
                annotated(context),
                surroundings::neighbours,
                served.router.links(),
                surroundings.settings().site().prefixes());
        return new RequestRouter(served.router::snapshot, surroundings::neighbours, handlers);
    }

    @Bean
    Lookahead leadRouterLookahead(
            RequestRouter router, ServedRouter served, ApplicationSurroundings surroundings, Dispatcher dispatcher) {
        return new Lookahead(router, served.router::snapshot, surroundings::neighbours, dispatcher);
    }

    @Bean
    Dispatcher leadRouterDispatcher(ApplicationContext context) {
        return new Dispatcher(context, annotated(context));
    }

    private static Supplier<RequestMappingHandlerMapping> annotated(ApplicationContext context) {
        return () -> context.getBean(Dispatcher.ANNOTATED_MAPPING, RequestMappingHandlerMapping.class);
    }

    @Bean
    @ConditionalOnMissingBean(name = "leadRouterHandlerMapping")
    LeadRouterHandlerMapping leadRouterHandlerMapping(
            RequestRouter router,
            Dispatcher dispatcher,
            @Qualifier(Dispatcher.ANNOTATED_MAPPING) RequestMappingHandlerMapping annotated) {
        return MatchableMappings.create(router, dispatcher, annotated);
    }

    /** No candidate for injection, so that asking for a {@code RequestMappingHandlerMapping} still finds just Spring's. */
    @Bean(autowireCandidate = false)
    @Conditional(OnMappingReader.class)
    DescribingHandlerMapping leadRouterDescribingMapping(ServedRouter served) {
        return new DescribingHandlerMapping(served.router::snapshot);
    }

    @Bean
    TableCheck leadRouterCrossOriginCheck(ConfigurableApplicationContext context) {
        return new CrossOriginCheck(context);
    }

    @Bean
    RouteHandlerAdapter leadRouterHandlerAdapter(ObjectProvider<HandlerAdapter> adapters, ServedRouter served) {
        return new RouteHandlerAdapter(adapters, served.router::snapshot);
    }

    /** Set to either value, Spring Boot's property has the last word: no value ever equals the one named here. */
    @Bean
    @ConditionalOnMissingBean(HiddenHttpMethodFilter.class)
    @ConditionalOnProperty(
            name = "spring.mvc.hiddenmethod.filter.enabled",
            havingValue = "unset",
            matchIfMissing = true)
    RoutedMethodFilter leadRouterMethodFilter(ObjectProvider<Lookahead> lookahead) {
        return new RoutedMethodFilter(SingletonSupplier.of(lookahead::getObject));
    }

    @Bean
    static RouteArguments leadRouterArguments() {
        return new RouteArguments();
    }

    @Bean
    static RouteLocale leadRouterLocale(Environment environment) {
        return new RouteLocale(environment.getProperty("lead.router.locale-param", "locale"));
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
