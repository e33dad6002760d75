package io.leadrouter.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.access.LockedRulesTest;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** The lock file sees the rules of Spring Security's older configuration. */
@SuppressWarnings({"deprecation", "removal"})
class LegacySecurityTest {

    @Configuration(proxyBeanMethods = false)
    @EnableGlobalMethodSecurity(prePostEnabled = true)
    static class Chain {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, @Value("${rule}") String rule) throws Exception {
            return http.authorizeRequests(rules -> rules.requestMatchers("/vault")
                            .access(rule)
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    @TempDir
    Path folder;

    private static Server.Plan plan(String rule, Class<?> controller) {
        return Server.of("rule: " + rule).with(Library.SECURITY).beans(Chain.class, controller);
    }

    @Test
    void aChangedUrlRuleFails() {
        Class<?> vault = LockedRulesTest.VaultController.class;

        assertThat(LockedRulesTest.compare(plan("hasRole('ADMIN')", vault), plan("permitAll", vault), folder))
                .contains("Undecided: GET /vault")
                .doesNotContain("/error");
        assertThat(LockedRulesTest.compare(plan("hasRole('ADMIN')", vault), plan("hasRole('ADMIN')", vault), folder))
                .startsWith("The application keeps");
    }

    @Test
    void aChangedMethodRuleFails() {
        assertThat(LockedRulesTest.compare(
                        plan("permitAll", LockedRulesTest.StrictController.class),
                        plan("permitAll", LockedRulesTest.LaxController.class),
                        folder))
                .contains("Undecided: GET /books");
    }
}
