package com.example.blog;

import io.leadrouter.security.RouteLogin;
import io.leadrouter.security.RouteMatchers;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    @Bean
    SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("admin.*"))
                        .hasRole("ADMIN")
                        .anyRequest()
                        .permitAll())
                .with(RouteLogin.page("login").logout("logout").defaultSuccess("admin.posts.index"))
                .build();
    }
}
