package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.arguments.SignedRedirectViewResolver;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What links need of Spring MVC besides the router. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(LinksConfiguration.Hints.class)
final class LinksConfiguration {

    /** Without keys there are no signed links. */
    @Bean
    @Conditional(OnSigningKeys.class)
    SignedRedirectViewResolver leadRouterSignedRedirects(ApplicationContext context) {
        return new SignedRedirectViewResolver(context);
    }

    static final class OnSigningKeys implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Binder.get(context.getEnvironment())
                    .bind("lead.router.signing.keys", Bindable.listOf(String.class))
                    .isBound();
        }
    }

    /** Links read the parameter names of Spring Data's resolvers from their fields. */
    static final class Hints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            for (String name : List.of(
                    "PageableHandlerMethodArgumentResolver",
                    "PageableHandlerMethodArgumentResolverSupport",
                    "SortHandlerMethodArgumentResolverSupport")) {
                String type = "org.springframework.data.web." + name;
                if (ClassUtils.isPresent(type, loader)) {
                    ReflectionUtils.doWithLocalFields(
                            ClassUtils.resolveClassName(type, loader), hints.reflection()::registerField);
                }
            }
        }
    }
}
