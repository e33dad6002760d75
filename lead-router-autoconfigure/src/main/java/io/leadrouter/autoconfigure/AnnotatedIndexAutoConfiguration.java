package io.leadrouter.autoconfigure;

import io.leadrouter.internal.mvc.annotatedindex.IndexedMappingPostProcessor;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Has Spring MVC find annotated methods through an index. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@ConditionalOnBean(ApplicationRouterContext.class)
@ConditionalOnProperty(name = "lead.router.index-annotated", matchIfMissing = true)
@ImportRuntimeHints(AnnotatedIndexAutoConfiguration.CopiedFields.class)
final class AnnotatedIndexAutoConfiguration {

    @Bean
    static IndexedMappingPostProcessor leadRouterAnnotatedIndex(ConfigurableListableBeanFactory beans) {
        return new IndexedMappingPostProcessor(beans, DispatcherServlets.ANNOTATED_MAPPING);
    }

    /** The indexed mapping copies the settings of Spring's by reflection. */
    static final class CopiedFields implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            ReflectionUtils.doWithFields(RequestMappingHandlerMapping.class, hints.reflection()::registerField);
        }
    }
}
