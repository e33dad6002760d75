package io.leadrouter.it.twin;

import org.springframework.boot.web.embedded.jetty.JettyServletWebServerFactory;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.ErrorPage;
import org.springframework.boot.web.servlet.server.ConfigurableServletWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;

/** The generated servlet container and its error pages. */
@Configuration(proxyBeanMethods = false)
class ContainerConfiguration {

    @Bean
    ConfigurableServletWebServerFactory container(Setup setup) {
        ConfigurableServletWebServerFactory factory =
                switch (setup.surroundings().container()) {
                    case TOMCAT -> new TomcatServletWebServerFactory();
                    case JETTY -> new JettyServletWebServerFactory();
                };
        String page = setup.surroundings().errorPage();
        if (!page.isEmpty()) {
            factory.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, page), new ErrorPage(HttpStatus.CONFLICT, page));
        }
        return factory;
    }
}
