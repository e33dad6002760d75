package io.leadrouter.it.boot;

import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Lets escaped slashes and backslashes reach the application. */
@Configuration(proxyBeanMethods = false)
public class LenientTomcat {

    @Bean
    TomcatConnectorCustomizer escapedSlashes() {
        return connector -> connector.setEncodedSolidusHandling("passthrough");
    }

    @Bean
    TomcatConnectorCustomizer backslashes() {
        return connector -> {
            connector.setAllowBackslash(true);
            connector.setProperty("relaxedPathChars", "\\");
        };
    }
}
