package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.mvc.thymeleaf.DialectServices;
import io.leadrouter.internal.mvc.thymeleaf.HiddenMethods;
import io.leadrouter.internal.mvc.thymeleaf.RouteDialect;
import io.leadrouter.security.LinkAccess;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** The support for Thymeleaf. Spring Boot adds each dialect bean to its template engine. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.thymeleaf.spring6.SpringTemplateEngine")
final class ThymeleafConfiguration {

    static final String TEMPLATE_FILES = "leadRouterTemplateFiles";

    @Bean
    RouteDialect leadRouterDialect(
            LinkGenerator links, ObjectProvider<LinkAccess> access, ConfigurableListableBeanFactory beans) {
        return new RouteDialect(new DialectServices(
                links,
                SingletonSupplier.of(access::getObject),
                SingletonSupplier.of(() -> HiddenMethods.of(beans)),
                Packaging.isPackaged(beans)));
    }

    @Bean(TEMPLATE_FILES)
    ViewFiles leadRouterTemplateFiles(ApplicationContext context) {
        return new ViewFiles(context);
    }
}
