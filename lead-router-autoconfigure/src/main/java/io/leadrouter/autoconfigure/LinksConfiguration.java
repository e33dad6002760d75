package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.arguments.RedirectViewResolver;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** What links need of Spring MVC besides the router. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(LinksConfiguration.Hints.class)
final class LinksConfiguration {

    /** No candidate for injection, so that an application which asks for its one {@code ViewResolver} still gets that. */
    @Bean(autowireCandidate = false)
    RedirectViewResolver leadRouterRedirects(ApplicationContext context) {
        return new RedirectViewResolver(
                context, SingletonSupplier.of(() -> context.getBean(ServedRouter.class).router));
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
