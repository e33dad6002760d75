package io.leadrouter.autoconfigure;

import io.leadrouter.internal.tools.webmvctest.SliceComponentScanner;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Imported only by {@code @WebMvcTest}. Its presence tells the router that most controllers are absent on purpose. */
@AutoConfiguration
@ConditionalOnProperty(name = "lead.router.enabled", matchIfMissing = true)
final class WebMvcSliceAutoConfiguration {

    @Bean
    static SliceComponentScanner leadRouterSliceComponents(ApplicationContext context) {
        return new SliceComponentScanner(context);
    }
}
