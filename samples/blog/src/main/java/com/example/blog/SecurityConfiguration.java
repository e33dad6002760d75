package com.example.blog;

import io.leadrouter.Router;
import io.leadrouter.security.RouteMatchers;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    @Bean
    SecurityFilterChain security(HttpSecurity http, RouteMatchers routes, Router router) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("admin.*"))
                        .hasRole("ADMIN")
                        .anyRequest()
                        .permitAll())
                .formLogin(login ->
                        login.loginPage(pathOf(router, "login")).defaultSuccessUrl(pathOf(router, "admin.posts.index")))
                .logout(logout -> logout.logoutRequestMatcher(routes.named("logout")))
                .build();
    }

    /** Not a link, which has the context path in it: Spring Security adds that by itself. */
    private static String pathOf(Router router, String name) {
        return router.route(name).orElseThrow().template();
    }
}
