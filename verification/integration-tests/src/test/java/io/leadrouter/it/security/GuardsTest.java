package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteMatch;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Requests that must not get past a guard, since they would not with an annotated method. */
class GuardsTest {

    private static final String KEY = "lead.router.signing.keys=0123456789abcdef0123456789abcdef";
    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=b";

    @Controller
    @ResponseBody
    static class Docs {

        final List<String> ran = new CopyOnWriteArrayList<>();

        @Autowired
        HttpServletRequest injected;

        public String show(HttpServletRequest request) {
            String seen = request.getMethod() + " " + parameters(request);
            ran.add(seen);
            return seen;
        }

        public String query(HttpServletRequest request) {
            return request.getQueryString().replaceFirst("_sig=[^&]*", "_sig") + " " + parameters(injected);
        }

        public String upload(MultipartHttpServletRequest request, @RequestParam String owner) {
            return owner + " " + parameters(request) + " "
                    + request.getFileMap().keySet();
        }

        @DeleteMapping("/items/{id}")
        public String annotatedDelete() {
            ran.add("annotated");
            return "annotated";
        }

        private static String parameters(HttpServletRequest request) {
            Map<String, List<String>> all = new TreeMap<>();
            request.getParameterMap().forEach((name, values) -> all.put(name, List.of(values)));
            all.keySet().removeAll(List.of("_sig", "_method"));
            return all.toString();
        }
    }

    private static Server.Plan plan(String routes, Class<?>... beans) {
        return Server.of("lead.router.routes:\n" + routes)
                .beans(Docs.class)
                .beans(beans)
                .properties(KEY);
    }

    @Configuration(proxyBeanMethods = false)
    static class SecondServlet implements WebMvcConfigurer {

        @Bean
        ServletContextInitializer partner() {
            return servlets -> {
                AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
                child.register(Partner.class);
                ServletRegistration.Dynamic registration = servlets.addServlet("partner", new DispatcherServlet(child));
                registration.addMapping("/partner/*");
                registration.setLoadOnStartup(1);
            };
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(routes.named("open"))
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @EnableWebMvc
    @RestController
    static class Partner {
        @GetMapping("/own")
        String own() {
            return "partner";
        }
    }

    @Test
    void aDispatcherWithItsOwnMvcSetUpServesNoRoute() {
        try (Server server = plan(
                        "- GET /admin/secret Docs::show\n- GET /{page} Docs::show as open", SecondServlet.class)
                .with(Library.SECURITY)
                .properties("spring.security.user.password=secret")
                .start()) {
            assertThat(server.get("/partner/admin/secret", Server.login("user")).status())
                    .isEqualTo(404);
            assertThat(server.get("/partner/own", Server.login("user")).text()).isEqualTo("200 partner");
            assertThat(server.get("/partner/own").status()).isEqualTo(401);
            assertThat(server.get("/own").status()).isEqualTo(200);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class RuleOnTheRest {
        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/vault/{*rest}")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void aRuleByPathIsReadAsForAnnotatedMethods() {
        try (Server server = plan(
                        "- { path: '/vault/signed/{id}', to: Docs::show, signed: true }\n- GET /vault[/{rest:.*}] Docs::show",
                        RuleOnTheRest.class)
                .with(Library.SECURITY)
                .start()) {
            assertThat(List.of("/vault", "/vault/a", "/vault/a/b", "/vault/signed/1"))
                    .allSatisfy(path -> assertThat(server.get(path).status()).isEqualTo(401));
        }
    }

    @Test
    void theRootAnswersOnlyWithItsSlash() {
        try (Server server = plan("- GET / Docs::show")
                .properties("spring.mvc.servlet.path=/app", "spring.web.resources.static-locations=classpath:/none/")
                .start()) {
            assertThat(server.get("/app?a=1").header("Location")).endsWith("/app/?a=1");
            assertThat(server.get("/app/;a=1").header("Location")).endsWith("/app/");
            assertThat(server.bean(Docs.class).ran).isEmpty();
            assertThat(server.get("/app/").status()).isEqualTo(200);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Login {

        final AtomicInteger resolved = new AtomicInteger();

        @Bean
        RouteResolver counting() {
            return params -> {
                resolved.incrementAndGet();
                return Optional.of(params);
            };
        }

        @Bean
        @Order(1)
        SecurityFilterChain api(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.securityMatcher(routes.named("api")).build();
        }

        @Bean
        SecurityFilterChain site(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(routes.named("invoice"))
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .csrf(csrf -> csrf.disable())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void aSavedRequestNeitherSkipsNorBreaksASignature() {
        String routes = """
- GET /api Docs::show as api
- { path: '/invoices/{id}', methods: [GET], to: Docs::show, name: invoice, signed: true, resolver: counting }
- { path: /private, to: Docs::show, name: private, signed: true }
""";
        try (Server server = plan(routes, Login.class)
                .with(Library.SECURITY)
                .properties("spring.security.user.password=secret")
                .start()) {
            String session = server.send("OPTIONS", "/invoices/6", "").session();
            server.send(
                    "OPTIONS",
                    "/invoices/6?continue",
                    "",
                    session,
                    "Origin: http://other.test",
                    "Access-Control-Request-Method: GET");
            assertThat(server.bean(Docs.class).ran).isEmpty();
            assertThat(server.bean(Login.class).resolved).hasValue(0);

            Reply refused = server.get(server.links().path("private", Map.of("a", 1)));
            Reply loggedIn =
                    server.send("POST", "/login", "username=user&password=secret", refused.session(), Server.FORM);
            String saved = loggedIn.header("Location").replace("http://app.test", "");
            assertThat(saved).endsWith("&continue");
            assertThat(server.get(saved, loggedIn.session()).text()).isEqualTo("200 GET {a=[1]}");
        }
    }

    /** Changes the query once the mapping has verified it. */
    @Configuration(proxyBeanMethods = false)
    static class LateChange {
        @Bean
        Filter changing() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public String getQueryString() {
                            return getAttribute(RouteMatch.ATTRIBUTE) == null ? super.getQueryString() : "owner=bob";
                        }
                    },
                    response);
        }
    }

    @Test
    void aSignatureIsVerifiedWhereTheActionIsInvoked() {
        try (Server server = plan("- { path: /doc, to: Docs::show, signed: true }", LateChange.class)
                .start()) {
            assertThat(server.get(server.links().path("docs.show", Map.of("owner", "ann")))
                            .status())
                    .isEqualTo(403);
            assertThat(server.bean(Docs.class).ran).isEmpty();
        }
    }

    @Test
    void anActionSeesOnlyWhatWasSigned() {
        String routes =
                "- { path: /doc, to: Docs::query, signed: true }\n- { path: /upload, methods: POST, to: Docs::upload, signed: true }";
        try (Server server = plan(routes)
                .properties("lead.router.signing.ignore=utm_*,fbclid")
                .start()) {
            String link = server.links().path("docs.query", Map.of("utm_source", "mail"));
            String signed = "200 utm_source=mail&_sig {utm_source=[mail]}";
            assertThat(server.get(link + "&utm_source=x&fbclid=1&utm_medium").text())
                    .isEqualTo(signed);
            assertThat(server.get(link.replace("?", "?fbclid=1&")).text()).isEqualTo(signed);
            assertThat(List.of(
                            link.replace("=mail", "=other"), link.replace("utm_source=mail&", ""), link + "&gclid=1"))
                    .allSatisfy(
                            changed -> assertThat(server.get(changed).status()).isEqualTo(403));
            assertThat(server.get(link + "&all=%FF").status()).isIn(400, 403);

            String parts = part("owner\"", "bob") + part("owner\"; filename=\"a\"", "eve")
                    + part("scan\"; filename=\"b\"", "x") + "--b--\r\n";
            assertThat(server.send("POST", server.links().path("docs.upload", Map.of("owner", "ann")), parts, MULTIPART)
                            .text())
                    .isEqualTo("200 ann {owner=[ann]} [scan]");
        }
    }

    private static String part(String name, String content) {
        return "--b\r\nContent-Disposition: form-data; name=\"" + name + "\r\n\r\n" + content + "\r\n";
    }

    @Test
    void aHiddenMethodLeadsOnlyToRoutesAndOnlyFromThisOrigin() {
        String routes = """
- PUT /items/{id} Docs::show
- prefix: /api
  method-override: false
  routes:
    - DELETE /things Docs::show
    - { path: /forms, methods: [DELETE], to: Docs::show, method-override: true }
""";
        try (Server server = plan(routes).start()) {
            assertThat(server.send("POST", "/items/1?_method=DELETE", "").status())
                    .isEqualTo(405);
            assertThat(server.send("POST", "/api/things", "_method=DELETE", Server.FORM)
                            .status())
                    .isEqualTo(405);
            for (String foreign : List.of(
                    "Sec-Fetch-Site: cross-site",
                    "Sec-Fetch-Site: same-site",
                    "Origin: http://evil.app.test",
                    "Origin: http://app.test:8081",
                    "Origin: http://other.test",
                    "Origin: null")) {
                assertThat(server.send("POST", "/api/forms", "_method=DELETE", Server.FORM, foreign)
                                .status())
                        .as(foreign)
                        .isEqualTo(405);
            }
            assertThat(server.bean(Docs.class).ran).isEmpty();
            for (String own : List.of("Sec-Fetch-Site: same-origin", "Origin: https://app.test", "Accept: */*")) {
                assertThat(server.send("POST", "/api/forms", "_method=delete", Server.FORM, own)
                                .text())
                        .as(own)
                        .isEqualTo("200 DELETE {}");
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class RuleOnPublishing {
        @Bean
        SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(routes.named("publish"))
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void aPartThatOnlySpringTakesForAParameterChoosesNoOtherRoute() {
        String routes =
                "- { path: /form, to: Docs::show, params: [publish], name: publish }\n- { path: /form, view: none }";
        try (Server server =
                plan(routes, RuleOnPublishing.class).with(Library.SECURITY).start()) {
            assertThat(server.send("POST", "/form", part("publish\"", "x") + "--b--\r\n", MULTIPART)
                            .status())
                    .isEqualTo(401);
            assertThat(server.send("POST", "/form", part("publish\"; filename =\"a\"", "x") + "--b--\r\n", MULTIPART)
                            .status())
                    .isIn(400, 401);
            assertThat(server.bean(Docs.class).ran).isEmpty();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnAdapter {
        @Bean
        HandlerAdapter first() {
            RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter();
            adapter.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return adapter;
        }

        @Bean
        RouteMiddleware closed() {
            return call -> {
                call.response().setStatus(403);
                return null;
            };
        }

        /** Needs the request of the thread, which no filter has set yet when {@code _method} is read. */
        @Bean
        RouteResolver perRequest() {
            return params -> Optional.of(params).filter(any -> RequestContextHolder.getRequestAttributes() != null);
        }
    }

    @Test
    void middlewareAndResolversRunInTheirPlace() {
        String routes =
                "- { path: /closed, to: Docs::show, middleware: [closed] }\n- { path: /own, methods: [DELETE], to: Docs::show, resolver: perRequest }";
        try (Server server = plan(routes, OwnAdapter.class).start()) {
            assertThat(server.get("/closed").status()).isEqualTo(403);
            assertThat(server.send("POST", "/own", "_method=DELETE", Server.FORM)
                            .text())
                    .isEqualTo("200 DELETE {}");
        }
    }
}
