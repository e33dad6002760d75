package io.leadrouter.it.shop;

import io.leadrouter.security.RouteMatchers;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@TestConfiguration(proxyBeanMethods = false)
class SliceRules {

    @Bean
    SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("short"))
                        .access((user, context) ->
                                new AuthorizationDecision(context.getRequest().getHeader("X-Closed") == null))
                        .anyRequest()
                        .permitAll())
                .build();
    }
}
