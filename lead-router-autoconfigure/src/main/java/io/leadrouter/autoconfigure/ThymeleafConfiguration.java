package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.thymeleaf.RouteDialect;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The support for Thymeleaf. Spring Boot adds each dialect bean to its template engine. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.thymeleaf.spring6.SpringTemplateEngine")
final class ThymeleafConfiguration {

    @Bean
    RouteDialect leadRouterDialect(LinkGenerator links) {
        return new RouteDialect(links);
    }
}
