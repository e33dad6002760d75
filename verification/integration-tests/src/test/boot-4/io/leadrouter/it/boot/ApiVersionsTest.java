package io.leadrouter.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteMatchers;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ApiVersionConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Spring Framework 7 lets annotated methods differ by an API version, which the router must judge as Spring does. */
class ApiVersionsTest {

    @RestController
    static class AccountsController {

        @GetMapping(path = "/account", version = "1")
        String first() {
            return "first";
        }

        @GetMapping(path = "/account", version = "2")
        String second() {
            return "second";
        }

        public String page() {
            return "page";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Versions implements WebMvcConfigurer {

        @Override
        public void configureApiVersioning(ApiVersionConfigurer versions) {
            versions.useRequestHeader("X-Version").setDefaultVersion("1");
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("page"))
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void versionedMethodsStayAnnotatedAndGuarded() {
        try (Server server = Server.of("""
                        spring.security.user: { name: ann, password: secret }
                        lead.router.routes: ['GET /{slug} Accounts::page as page']
                        """)
                .with(Library.SECURITY)
                .beans(AccountsController.class, Versions.class)
                .start()) {
            assertThat(server.get("/other").text()).isEqualTo("200 page");
            assertThat(server.get("/other", "X-Version: 9").status()).isBetween(400, 499);
            assertThat(server.get("/account").status()).isEqualTo(401);
            assertThat(server.get("/account", "X-Version: 2").status()).isEqualTo(401);
            assertThat(server.get("/account", Server.login("ann")).text()).isEqualTo("200 first");
            assertThat(server.get("/account", Server.login("ann"), "X-Version: 2")
                            .text())
                    .isEqualTo("200 second");
        }
    }
}
