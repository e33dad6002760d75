package io.leadrouter.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.inspect.table.ServedRoutes;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.internal.tools.lock.LockFile;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.test.RouteAssertions;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.expression.EvaluationContext;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Changes of security that open a URL although no plain rule has changed. A real request shows each. */
public class LockedRulesTest {

    /** The rules of one version, before one that permits all else. */
    interface Rules {
        void addTo(AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizationManagerRequestMatcherRegistry rules);
    }

    @Configuration(proxyBeanMethods = false)
    static class Chain {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, Rules rules) throws Exception {
            return Visitor.loginByHeader(http)
                    .authorizeHttpRequests(requests -> {
                        rules.addTo(requests);
                        requests.anyRequest().permitAll();
                    })
                    .build();
        }
    }

    @RestController
    public static class VaultController {
        @RequestMapping(
                path = "/vault",
                method = {RequestMethod.GET, RequestMethod.DELETE})
        public String vault() {
            return "vault";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Forwarding implements WebMvcConfigurer {
        @Override
        public void addViewControllers(ViewControllerRegistry views) {
            views.addViewController("/door").setViewName("forward:/vault");
        }
    }

    private static final Rules FOR_ADMINS = rules -> rules.dispatcherTypeMatchers(DispatcherType.FORWARD)
            .permitAll()
            .requestMatchers(HttpMethod.POST, "/vault")
            .permitAll()
            .requestMatchers("/vault")
            .hasRole("ADMIN");

    @TempDir
    Path folder;

    private static Server.Plan plan(Rules rules) {
        return Server.of("").with(Library.SECURITY).singleton("rules", rules).beans(Chain.class, VaultController.class);
    }

    private static Server.Plan guardedBy(AuthorizationManager<RequestAuthorizationContext> manager) {
        return plan(rules -> rules.requestMatchers("/vault").access(manager));
    }

    private static AuthorizationManager<RequestAuthorizationContext> adminsOnly() {
        return (user, request) ->
                new AuthorizationDecision(user.get().getAuthorities().toString().contains("ADMIN"));
    }

    private static AuthorizationManager<RequestAuthorizationContext> everybody() {
        return (user, request) -> new AuthorizationDecision(true);
    }

    private static AuthorizationManager<RequestAuthorizationContext> around(String role) {
        AuthorizationManager<RequestAuthorizationContext> inner = AuthorityAuthorizationManager.hasRole(role);
        return (user, request) ->
                new AuthorizationDecision(inner.authorize(user, request).isGranted());
    }

    static Stream<Arguments> openings() {
        return Stream.of(
                arguments("GET /vault", "lets in some", guardedBy(adminsOnly()), guardedBy(everybody())),
                arguments(
                        "GET /vault/",
                        "GET /vault/ gets there",
                        plan(FOR_ADMINS),
                        plan(FOR_ADMINS)
                                .singleton(
                                        "slash",
                                        UrlHandlerFilter.trailingSlashHandler("/**")
                                                .wrapRequest()
                                                .build())),
                arguments(
                        "POST /vault?_method=DELETE",
                        "POST /vault?_method=DELETE gets there",
                        plan(FOR_ADMINS),
                        plan(FOR_ADMINS).singleton("hidden", new HiddenHttpMethodFilter())),
                arguments(
                        "GET /door",
                        "GET /door gets there",
                        plan(FOR_ADMINS),
                        plan(FOR_ADMINS).beans(Forwarding.class)));
    }

    @ParameterizedTest
    @MethodSource("openings")
    void whatLetsAVisitorInIsABreak(String request, String reason, Server.Plan before, Server.Plan after) {
        String[] words = request.split(" ", 2);
        Path lock;
        try (Server server = before.start()) {
            assertThat(server.send(words[0], words[1], "").body()).isNotEqualTo("vault");
            lock = server.writeLock(folder);
        }
        try (Server server = after.start()) {
            assertThat(server.send(words[0], words[1], "").body()).isEqualTo("vault");
            assertThat(report(server, lock)).contains("Broken: ", reason);
            assertThatThrownBy(() -> RouteAssertions.assertThat(server.bean(Router.class))
                            .isOpenOnlyAt())
                    .hasMessageContaining("Vault::vault");
        }
    }

    @Test
    void anotherNestedManagerIsUndecidedAndAPassCountsTheCustomRules() {
        assertThat(compare(guardedBy(around("ADMIN")), guardedBy(around("USER")), folder))
                .contains("A custom rule has changed");
        assertThat(compare(guardedBy(around("ADMIN")), guardedBy(around("ADMIN")), folder))
                .startsWith("The application keeps")
                .contains("1 endpoint has a custom security rule");
    }

    /** As many applications do, it takes each principal for its own kind of user. */
    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    static class Casting {
        /** The two versions of Spring Security declare the supplier differently. */
        @Bean
        @SuppressWarnings({"rawtypes", "unchecked"})
        static MethodSecurityExpressionHandler handler() {
            return new DefaultMethodSecurityExpressionHandler() {
                @Override
                public EvaluationContext createEvaluationContext(Supplier user, MethodInvocation call) {
                    EvaluationContext context = super.createEvaluationContext(user, call);
                    context.setVariable(
                            "account", ((UserDetails) ((Authentication) user.get()).getPrincipal()).getUsername());
                    return context;
                }
            };
        }
    }

    @RestController
    public static class StrictController {
        @GetMapping("/books")
        @PreAuthorize("hasRole('ADMIN')")
        public void books() {}
    }

    @RestController
    public static class LaxController {
        @GetMapping("/books")
        @PreAuthorize("hasRole('USER')")
        public void books() {}
    }

    @Test
    void anExpressionCountsEvenIfItsHandlerNeedsARealUser() {
        assertThat(compare(
                        plan(FOR_ADMINS).beans(Casting.class, StrictController.class),
                        plan(FOR_ADMINS).beans(Casting.class, LaxController.class),
                        folder))
                .contains("Undecided: GET /books");
    }

    @Test
    void theFirstStaticFileUnderAnotherRulePasses(@TempDir Path files) throws IOException {
        Rules rules = all -> all.requestMatchers("/private/**").hasRole("ADMIN");
        String location = "spring.web.resources.static-locations=file:" + files + "/";
        Files.writeString(files.resolve("site.css"), "");
        Path lock;
        try (Server server = plan(rules).properties(location).start()) {
            lock = server.writeLock(folder);
        }
        Files.writeString(Files.createDirectory(files.resolve("private")).resolve("plan.pdf"), "");
        try (Server server = plan(rules).properties(location).start()) {
            assertThat(report(server, lock)).startsWith("The application keeps");
        }
    }

    @Test
    void theTableSaysWhatTheAccessOfFilesMeansAndListsSecuritysOwnUrls(@TempDir Path files) throws IOException {
        Files.writeString(files.resolve("site.css"), "");
        try (Server server = plan(FOR_ADMINS)
                .beans(Forwarding.class)
                .properties(
                        "spring.web.resources.static-locations=file:" + files + "/",
                        "spring.mvc.static-path-pattern=/**")
                .start()) {
            DefaultRouter router = DefaultRouter.behind(server.bean(Router.class));
            String table = RouteTablePrinter.of(
                    ServedRoutes.all(router, server.context()), RouteListing.of(router.snapshot()), "");

            assertThat(table.replaceAll(" +", " "))
                    .contains(
                            "/** anyone, for the files that exist",
                            "/logout anyone Spring Security",
                            "ROLE_ADMIN (GET /vault); anyone (GET /door)")
                    .containsPattern("/webjars/\\*\\* anyone");
        }
    }

    /** The lax controller stands for a later version of the strict one. */
    public static String compare(Server.Plan before, Server.Plan after, Path folder) {
        Path lock;
        try (Server server = before.start()) {
            lock = server.writeLock(folder);
            Files.writeString(lock, Files.readString(lock).replace("Strict", "Lax"));
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        try (Server server = after.start()) {
            return report(server, lock);
        }
    }

    private static String report(Server server, Path lock) {
        return new LockFile(lock)
                .compare(DefaultRouter.behind(server.bean(Router.class)).snapshot())
                .toString();
    }
}
