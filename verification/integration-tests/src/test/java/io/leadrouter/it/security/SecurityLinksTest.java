package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.springframework.security.config.Customizer.withDefaults;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.GenericFilterBean;

/** Hand-written links to the URLs that Spring Security, Actuator and springdoc serve. */
class SecurityLinksTest {

    @TempDir
    Path templates;

    static class OwnUrls {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            SwitchUserFilter switchUser = new SwitchUserFilter();
            switchUser.setUserDetailsService(new InMemoryUserDetailsManager());
            return http.formLogin(login -> login.loginPage("/sign-in").loginProcessingUrl("/session"))
                    .logout(logout -> logout.logoutUrl("/sign-out"))
                    .csrf(csrf -> csrf.ignoringRequestMatchers("/api/**"))
                    .passwordManagement(withDefaults())
                    .addFilterAfter(switchUser, AuthorizationFilter.class)
                    .build();
        }
    }

    static class WithoutCsrf {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable()).httpBasic(withDefaults()).build();
        }
    }

    static class OwnMatcher {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.logout(logout -> logout.logoutRequestMatcher(
                            request -> request.getRequestURI().endsWith("/bye")))
                    .build();
        }
    }

    @Test
    void knowsTheDefaultUrls() throws IOException {
        assertThat(brokenLines("""
            <a th:href="@{/login}"></a> <a th:href="@{/login?error}"></a> <form th:action="@{/login}" method="post"></form>
            <a th:href="@{/logout}"></a> <form th:action="@{/logout}" method="post"></form>
            <a th:href="@{/actuator/health}"></a> <a th:href="@{/actuator/health/ping}"></a> <a th:href="@{/actuator}"></a>
            <a th:href="@{/swagger-ui.html}"></a> <a th:href="@{/swagger-ui/index.html}"></a> <a th:href="@{/v3/api-docs}"></a>
            <script th:src="@{/webjars/swagger-ui/swagger-ui.js}"></script> <link th:href="@{/webjars/swagger-ui/{v}/index.css(v=${v})}">
            <a th:href="@{/logni}"></a>
            <a th:href="@{/actuator/helath}"></a>
            <script th:src="@{/webjars/absent/absent.js}"></script>
            """)).containsExactly(6, 7, 8);
    }

    @Test
    void knowsTheUrlsThatTheApplicationSets() throws IOException {
        assertThat(brokenLines("""
            <form th:action="@{/session}" method="post"></form> <form th:action="@{/sign-out}" method="post"></form>
            <form th:action="@{/login/impersonate}" method="post"></form> <a th:href="@{/.well-known/change-password}"></a>
            <form th:action="@{/login}" method="post"></form>
            <form th:action="@{/logout}" method="post"></form>
            <a th:href="@{/sign-out}"></a>
            <a th:href="@{/sign-in}"></a>
            <a th:href="@{/api/nope}"></a>
            """, OwnUrls.class)).containsExactly(3, 4, 5, 6, 7);
    }

    @Test
    void withoutCsrfALinkLogsOut() throws IOException {
        assertThat(brokenLines("""
            <a th:href="@{/logout}"></a> <p th:hx-delete="@{/logout}"></p>
            <a th:href="@{/login}"></a>
            """, WithoutCsrf.class)).containsExactly(2);
    }

    static class OwnFilter extends GenericFilterBean {
        private final RequestMatcher guarded =
                PathPatternRequestMatcher.withDefaults().matcher("/api/**");

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            request.setAttribute("guarded", guarded.matches((HttpServletRequest) request));
            chain.doFilter(request, response);
        }
    }

    static class WithOwnFilter {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.addFilterAfter(new OwnFilter(), AuthorizationFilter.class)
                    .build();
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aLinkThatAnOwnFilterMayAnswerCountsAsUnchecked(CapturedOutput log) throws IOException {
        assertThat(brokenLines("<a th:href='@{/api/nope}'></a>", WithOwnFilter.class))
                .isEmpty();
        assertThat(log).contains("0 checked, 0 broken, 1 could not be checked");
    }

    @Test
    void staysSilentBesideAMatcherThatItCannotRead() throws IOException {
        assertThat(brokenLines("<a th:href='@{/bye}'></a>", OwnMatcher.class)).isEmpty();
    }

    private List<Integer> brokenLines(String template, Class<?>... beans) throws IOException {
        Files.writeString(templates.resolve("page.html"), template);
        Server.Plan plan = Server.of("lead.router.checks.plain-links: fail")
                .with(Library.SECURITY, Library.ACTUATOR, Library.SPRINGDOC)
                .properties(
                        "spring.thymeleaf.prefix=" + templates.toUri(),
                        "logging.level.io.leadrouter.Router=info",
                        "logging.level.org.springframework.boot.diagnostics=off")
                .beans(beans);
        Throwable failure = catchThrowable(() -> plan.start().close());
        return failure == null
                ? List.of()
                : ((RouteConfigurationException) NestedExceptionUtils.getMostSpecificCause(failure))
                        .problems().stream()
                                .map(problem -> Integer.valueOf(problem.replaceFirst(".*page\\.html:(\\d+):.*", "$1")))
                                .toList();
    }
}
