package io.leadrouter.it.shop;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMiddleware;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Like any configuration class, no part of a slice. */
@Configuration(proxyBeanMethods = false)
class BackOffice {

    @Bean
    RouteMiddleware audit() {
        return RouteCall::proceed;
    }

    @Bean
    RouteConfigurer backOfficeRoutes() {
        return routes -> routes.get("/back-office").to("Products::costs").name("backOffice");
    }
}
