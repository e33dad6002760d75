package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.boot.LenientTomcat;
import io.leadrouter.it.security.site.ReportsController;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.OpenFirewall;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteMatchers;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/**
 * One action is guarded by its path and one by its route's name, and all else is open. Neither Tomcat nor the firewall
 * helps: both let odd paths through.
 */
class SpellingsTest {

    @Configuration(proxyBeanMethods = false)
    static class Rules {

        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("admin.*"))
                            .hasRole("ADMIN")
                            .requestMatchers("/staff/salary-list")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .build();
        }
    }

    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.of("""
                        spring.security.user: { name: ann, password: secret, roles: ADMIN }
                        lead.router:
                          namespace: io.leadrouter.it.security.site
                          scopes:
                            admin: { prefix: /admin, action-prefix: admin }
                          routes:
                            - /staff/salary-list Reports::salaryList
                            - scope: admin
                              routes:
                                - /{controller}[/{action}]
                            - /{controller}[/{action}[/{args}]*]
                        """)
                .with(Library.SECURITY)
                .beans(Rules.class, ReportsController.class, OpenFirewall.class, LenientTomcat.class)
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theDeclaredSpellingsAreGuardedAndWork() {
        for (String path : List.of("/staff/salary-list", "/admin/reports/audit-log")) {
            assertThat(server.get(path).status()).isEqualTo(401);
            assertThat(server.get(path, Server.login("ann")).status()).isEqualTo(200);
        }
        assertThat(server.get("/reports/open-hours").text()).isEqualTo("200 hours");
    }

    static Stream<String> spellings() {
        Stream<String> byConvention = Stream.of(
                "/reports/salary-list",
                "/reports/salaryList",
                "/reports/salary-list/x",
                "/reports/audit-log",
                "/reports/admin-audit-log",
                "/reports/adminAuditLog",
                "/reports/get-class");
        return Stream.concat(
                byConvention,
                Stream.of("/staff/salary-list", "/admin/reports/audit-log").flatMap(SpellingsTest::variants));
    }

    private static Stream<String> variants(String path) {
        int last = path.lastIndexOf('/');
        String head = path.substring(0, last);
        String tail = path.substring(last + 1);
        Stream<String> endings = Stream.of(
                        "", "/", "//", "/.", "/x/..", "/%2e", ".json", ".", ";a=b", "/;a=b", "%3Ba=b", "%20", "%00",
                        "%0a", "%2F", "s", "_", "?x", "%3Fx", "%23")
                .map(path::concat);
        Stream<String> separators = Stream.of(
                        "//", "/./", "/x/../", "/%2e/", "/..;/", ";a=b/", "/;/", "%2F", "%252F", "%5C", "\\", "_/",
                        "%20/")
                .map(separator -> head + separator + tail);
        Stream<String> others = Stream.of(
                "/" + path,
                "/." + path,
                "/;" + path,
                "/reports/.." + path,
                "http://app.test" + path,
                path.toUpperCase(Locale.ROOT),
                "/" + Character.toUpperCase(path.charAt(1)) + path.substring(2),
                path.replace("a", "%61"),
                path.replace("a", "%2561"),
                path.replace("a", "%c1%a1"),
                path.replace("s", "%C5%BF"),
                path.replace("-", "_"),
                path.replace("-", ""),
                path.replace("-l", "L"),
                path.replace("-", "%2D"));
        return Stream.of(endings, separators, others).flatMap(stream -> stream);
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void noSpellingReachesAGuardedAction(String path) {
        AtomicInteger calls = server.bean(ReportsController.class).guardedCalls;
        int before = calls.get();
        for (String method : List.of("GET", "HEAD", "POST", "OPTIONS", "TRACE", "get", "PURGE")) {
            server.send(method, path, "");
            assertThat(calls).as(method).hasValue(before);
        }
    }
}
