package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteResolver;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Everything is closed but what a rule opens by name, and Tomcat and the firewall are as they come. */
class RulesByNameTest {

    private static final String YAML = """
            spring.security.user: { name: ann, password: secret, roles: ADMIN }
            management.endpoints.web.exposure.include: beans
            lead.router:
              scopes:
                admin: { prefix: /admin }
              routes:
                - scope: admin
                  routes:
                    - GET /stats Notes::stats
                    - { path: /unnamed, redirect: admin.notes.stats }
                - GET /notes/form Notes::form
                - POST /notes/{id} Notes::comment
                - DELETE /notes/{id} Notes::delete
                - GET /go Notes::go
                - { path: '/fickle/{id}', to: 'Notes::fickle', resolver: fickle }
                - GET /fickle/{id} Notes::stats as hidden
                - GET /{path:.*} Notes::page as page
            """;

    @Controller
    static class NotesController {

        @ResponseBody
        public String stats() {
            return "stats";
        }

        public String form() {
            return "form";
        }

        @ResponseBody
        public String comment() {
            return "commented";
        }

        @ResponseBody
        public String delete() {
            return "deleted";
        }

        public String go() {
            return "forward:/admin/stats";
        }

        @ResponseBody
        public String fickle() {
            return "fickle";
        }

        @ResponseBody
        public String page() {
            return "page";
        }

        @GetMapping("/account")
        @ResponseBody
        public String account() {
            return "account";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Rules {

        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(routes.named("admin.*", "notes.delete"))
                            .hasRole("ADMIN")
                            .requestMatchers(routes.named("page", "notes.*"))
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Others implements WebMvcConfigurer {

        private final AtomicBoolean declining = new AtomicBoolean();

        @Bean
        RouteResolver fickle() {
            return params -> {
                if (params.get("id").equals("gone")) {
                    throw new ResponseStatusException(HttpStatus.GONE);
                }
                return declining.get() ? Optional.empty() : Optional.of(params);
            };
        }

        /** Runs after the security rules and before the dispatch. */
        @Bean
        Filter changeOfMind() {
            return (request, response, chain) -> {
                declining.compareAndSet(false, request.getParameter("change") != null);
                request.setAttribute("late", true);
                chain.doFilter(request, response);
            };
        }

        @Bean
        RouterFunction<ServerResponse> function() {
            return RouterFunctions.route()
                    .GET(
                            "/admin/stats",
                            request -> request.param("early").isPresent()
                                    && request.attribute("late").isEmpty(),
                            request -> ServerResponse.ok().build())
                    .GET("/function", request -> ServerResponse.ok().body("function"))
                    .build();
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(
                    new HttpServlet() {
                        @Override
                        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                            response.setStatus(200);
                        }
                    },
                    "/console/*");
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addStatusController("/status", HttpStatus.OK);
        }
    }

    private static Server server;

    private static Server.Plan plan(String yaml) {
        return Server.of(yaml)
                .with(Library.SECURITY, Library.ACTUATOR)
                .beans(NotesController.class, Rules.class, Others.class)
                .templates("security");
    }

    @BeforeAll
    static void start() {
        server = plan(YAML).start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aScopeIsGuardedWithItsUnnamedRoutes() {
        assertThat(server.get("/admin/stats").status()).isEqualTo(401);
        assertThat(server.send("HEAD", "/admin/stats", "").status()).isEqualTo(401);
        assertThat(server.get("/admin/unnamed").status()).isEqualTo(401);
        assertThat(server.get("/admin/stats", Server.login("ann")).text()).isEqualTo("200 stats");
    }

    @Test
    void aForwardIsJudgedByWhereItGoes() {
        assertThat(server.get("/go").status()).isEqualTo(401);
        assertThat(server.get("/go", Server.login("ann")).text()).isEqualTo("200 stats");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/account",
                "/%61ccount",
                "/actuator/beans",
                "/actuator",
                "/function",
                "/status",
                "/robots.txt",
                "/console/x"
            })
    void anOpenCatchAllRouteOpensNothingElse(String path) {
        assertThat(server.get("/anything").text()).isEqualTo("200 page");
        assertThat(server.get(path).status()).isEqualTo(401);
        assertThat(server.get(path, Server.login("ann")).text())
                .startsWith("200")
                .isNotEqualTo("200 page");
    }

    @Test
    void anOpenCatchAllRouteDoesNotOpenActuatorsOwnPort() {
        try (Server split = plan(YAML)
                .properties("management.server.port=0", "management.server.address=127.0.0.1")
                .start()) {
            assertThat(split.getOnManagementPort("/actuator/beans").status()).isEqualTo(401);
            assertThat(split.getOnManagementPort("/actuator/beans", Server.login("ann"))
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aRequestGoesToTheRouteThatTheRuleSaw() {
        assertThat(server.get("/fickle/1?change").text()).isEqualTo("200 fickle");
        assertThat(server.get("/fickle/1").status()).isEqualTo(401);
    }

    @Test
    void aRequestThatTheRulesSawGoingElsewhereReachesNoRoute() {
        assertThat(server.get("/admin/stats?early", Server.login("ann")).status())
                .isEqualTo(404);
    }

    @Test
    void aFormCarriesItsCsrfTokenAndItsRealMethodIsJudged() {
        Reply form = server.get("/notes/form");
        assertThat(form.body()).contains("action=\"/notes/1\"", "name=\"_method\"");
        Matcher token = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"").matcher(form.body());
        assertThat(token.find()).as(form.body()).isTrue();
        String csrf = "_csrf=" + token.group(1);
        String session = form.session();

        assertThat(server.send("POST", "/notes/1", csrf, Server.FORM, session).text())
                .isEqualTo("200 commented");
        assertThat(server.send("POST", "/notes/1", csrf + "&_method=GET", Server.FORM, session)
                        .text())
                .isEqualTo("200 commented");
        assertThat(server.send("POST", "/notes/1", csrf + "&_method=delete", Server.FORM, session)
                        .status())
                .isEqualTo(401);
        assertThat(server.send("POST", "/notes/1?_method=DELETE", csrf, Server.FORM, session)
                        .status())
                .isEqualTo(401);
        assertThat(server.send("POST", "/notes/1", "_method=DELETE", Server.FORM, session, Server.login("ann"))
                        .status())
                .isEqualTo(403);
        assertThat(server.send("POST", "/notes/1", csrf + "&_method=DELETE", Server.FORM, session, Server.login("ann"))
                        .text())
                .isEqualTo("200 deleted");
    }

    /** Without the rule by dispatcher type, which Spring Security cannot itself apply to a link. */
    @Configuration(proxyBeanMethods = false)
    static class OnlyNames {

        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("admin.*"))
                            .hasRole("ADMIN")
                            .requestMatchers(routes.named("page"))
                            .permitAll()
                            .anyRequest()
                            .denyAll())
                    .build();
        }
    }

    @Test
    void aLinkCanBeJudgedWithoutARequest() {
        try (Server site = Server.of(YAML)
                .with(Library.SECURITY)
                .beans(NotesController.class, OnlyNames.class, Others.class)
                .start()) {
            WebInvocationPrivilegeEvaluator evaluator = site.bean(WebInvocationPrivilegeEvaluator.class);
            Authentication anybody = new TestingAuthenticationToken("bob", "", "ROLE_USER");
            assertThat(evaluator.isAllowed("/admin/stats", anybody)).isFalse();
            assertThat(evaluator.isAllowed("/admin/stats", new TestingAuthenticationToken("ann", "", "ROLE_ADMIN")))
                    .isTrue();
            assertThat(evaluator.isAllowed("/anything", anybody)).isTrue();
            assertThat(evaluator.isAllowed("/account", anybody)).isFalse();
        }
    }

    @Test
    void whatAResolverThrowsIsAnsweredAtTheDispatch() {
        assertThat(server.get("/fickle/gone").status()).isEqualTo(410);
    }

    @Test
    void aRedirectThatARuleHasAskedAboutKeepsTheServletPath() {
        try (Server below = plan(YAML.replace("/{path:.*}", "/pages/{path}"))
                .properties("spring.mvc.servlet.path=/app")
                .start()) {
            assertThat(below.get("/app/pages/a/", Server.login("ann")).header("Location"))
                    .isEqualTo("/app/pages/a");
        }
    }

    @Test
    void aRuleForNoRouteIsFoundWithLazyInitializationToo() {
        try (Server lazy =
                plan(YAML).properties("spring.main.lazy-initialization=true").start()) {
            assertThatThrownBy(() -> lazy.bean(RouteMatchers.class).named("amdin.*"))
                    .hasMessageContaining("Did you mean 'admin.*'?");
            assertThatThrownBy(() -> lazy.bean(RouteMatchers.class).named("notes.update"))
                    .hasMessageContaining("has a public method 'update'");
        }
    }

    @Test
    void aRuleForNoRouteStopsStartup() {
        assertThatThrownBy(
                        () -> plan(YAML.replace("as page", "as pages")).start().close())
                .isInstanceOf(RouteConfigurationException.class)
                .hasMessageContainingAll("RulesByNameTest.java:", "'page' fits no route", "pages");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/a%25b",
                "/a;b=c",
                "/a%3Bb",
                "/a//b",
                "/a/./b",
                "/a/../b",
                "/a%2Eb",
                "/a%0Ab",
                "/a%0Db",
                "/a%E2%80%A8b"
            })
    void theFirewallRefuses(String path) {
        assertThat(server.get(path).status()).isEqualTo(400);
    }

    @Test
    void theFirewallRefusesUnknownMethods() {
        assertThat(server.send("PURGE", "/anything", "").status()).isEqualTo(400);
    }
}
