package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.LinkAccess;
import io.leadrouter.test.RouteAssertions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/** An action that can be reached around its guards stops startup, and what only looks like that does not. */
@ExtendWith(OutputCaptureExtension.class)
class HolesTest {

    @RestController
    static class OwnersController {
        public String index() {
            return "index";
        }

        public String show(@PathVariable long id) {
            return "owner " + id;
        }

        public String create() {
            return "created";
        }

        public String update() {
            return "updated";
        }

        public String delete() {
            return "deleted";
        }

        @Bean
        RouteMiddleware staffOnly() {
            return call -> {
                call.response().sendError(403);
                return null;
            };
        }
    }

    @RestController
    static class VetsController {
        @GetMapping("/vets/{id}")
        String show(@PathVariable long id) {
            return "vet " + id;
        }
    }

    static class Closed implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.setStatus(403);
            return false;
        }
    }

    static class Interceptors implements WebMvcConfigurer {
        private final Environment environment;

        Interceptors(Environment environment) {
            this.environment = environment;
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new Closed())
                    .addPathPatterns(environment.getRequiredProperty("guarded").split(" "));
            registry.addInterceptor(new LocaleChangeInterceptor()).addPathPatterns("/owners");
        }
    }

    static class Rules {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, Environment environment) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(rules -> {
                        var guarded = rules.requestMatchers(
                                environment.getRequiredProperty("guarded").split(" "));
                        switch (environment.getProperty("rule", "")) {
                            case "custom" ->
                                guarded.access(new WebExpressionAuthorizationManager("hasIpAddress('10.0.0.1')"))
                                        .anyRequest()
                                        .permitAll();
                            case "opens" -> guarded.permitAll().anyRequest().authenticated();
                            default -> guarded.hasRole("ADMIN").anyRequest().permitAll();
                        }
                    })
                    .build();
        }
    }

    private static Server.Plan plan(String routes) {
        return Server.of(
                        "lead.router.signing.keys: a key that is long enough for a signature\nlead.router.routes:\n  - "
                                + routes.replace("; ", "\n  - "))
                .beans(OwnersController.class, VetsController.class)
                .properties("logging.level.io.leadrouter=warn");
    }

    /** Returns the application once with an interceptor on some patterns, and once with a rule. */
    private static List<Server.Plan> guarded(String patterns, String routes) {
        return List.of(
                plan(routes).beans(Interceptors.class).properties("guarded=" + patterns), secured(patterns, routes));
    }

    private static Server.Plan secured(String patterns, String routes) {
        return plan(routes).with(Library.SECURITY).beans(Rules.class).properties("guarded=" + patterns);
    }

    @ParameterizedTest
    @ValueSource(strings = {"signed: true", "sealed: id", "middleware: staffOnly"})
    void aGuardedRouteWhoseActionKeepsItsAnnotation(String guard) {
        String route = "{ path: '/v/{id}', to: 'Vets::show', " + guard;
        assertThatThrownBy(plan(route + " }")::start)
                .hasMessageContainingAll(".yml:3", "GET /vets/{id}", "takes-over: true");
        try (Server server = plan(route + ", takes-over: true }").start()) {
            assertThat(List.of(
                            server.get("/vets/1").status(), server.get("/v/1").status()))
                    .containsExactly(404, 403);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /owners/** => GET [/{locale:en|de}]/owners Owners::index => /de/owners
            /owners /owners.json => GET /owners[.{format:json|xml}] Owners::index => /owners.xml
            /owners/7 => GET /owners/{id}[.{format:json}] Owners::show => /owners/7.json
            /owners/* => GET /owners[/{page}] Owners::index => /owners
            /en/** => GET /{locale:en|de}/owners Owners::index => /de/owners
            /owners/** => { paths: { en: /owners, de: /halter }, methods: GET, to: 'Owners::index' } => /halter
            /owners/** => GET /customers/{id} Owners::show; { path: '/owners/{id}', redirect: owners.show } => /customers/1
            /owners/** => GET /customers/{id} Owners::show; { path: '/owners[/{rest:.+}]', redirect: '/customers[/{rest}]' } => /customers/1
            /owners/7 => GET /customers/{id} Owners::show; { path: '/owners[/{rest:.+}]', redirect: '/customers[/{rest}]' } => /customers/7
            /owners/** => GET /c/show/{id} Owners::show; { path: '/owners/{id}/x', redirect: '/b/{id}' }; { path: '/b/{id}', redirect: '/c/show/{id}' } => /c/show/1
            /vets/** => { path: '/doctors/{id}', to: 'Vets::show', takes-over: true } => /doctors/1
            """)
    void aUrlThatItsGuardMisses(String patterns, String routes, String open) {
        for (Server.Plan plan : guarded(patterns, routes)) {
            assertThatThrownBy(plan::start)
                    .hasMessageContainingAll(
                            ".yml:3: ", "is open to 'anyone' at GET " + open + ", but needs", "Extend ");
        }
        for (Server.Plan plan : guarded(patterns, routes)) {
            try (Server server = plan.properties("lead.router.checks.access-exceptions=owners.*,vets.show")
                    .start()) {
                assertThat(server.get(open).status()).isEqualTo(200);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /owners /*/owners => GET [/{locale:en|de}]/owners Owners::index
            /owners/secret => GET /owners[/{name}] Owners::index
            /customers/** => GET /customers/{id} Owners::show; { path: '/owners/{id}', redirect: owners.show }
            /owners/** => GET /customers Owners::index; { path: /owners, redirect: owners.index, status: 302 }
            /owners/** => GET /owners/{id} Owners::show; GET /list Owners::index; { path: '/{old:.+}', redirect: owners.index }
            /vets/** /doctors/** => { path: '/doctors/{id}', to: 'Vets::show', takes-over: true }
            """)
    void whatIsNoHoleStarts(String patterns, String routes) {
        for (Server.Plan plan : guarded(patterns, routes)) {
            assertThatNoException().isThrownBy(() -> plan.start().close());
        }
    }

    @Test
    void aPermitAllThatIsTooNarrowOpensNothing() {
        try (Server server = secured("/owners", "GET [/{locale:en|de}]/owners Owners::index")
                .properties("rule=opens")
                .start()) {
            assertThat(server.get("/de/owners").status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /owners/public/** => GET /owners[/{path:.+}] Owners::index
            /owners.rss => GET /owners[.{format:rss|html}] Owners::index
            /owners/login => GET /owners[/{tab}] Owners::index
            /owners => GET /owners[/{page}] Owners::index
            /owners/login => GET /owners/login Owners::index; { path: /owners, redirect: owners.index }
            """)
    void aUrlThatAnExclusionSinglesOutIsMeant(String open, String routes) {
        assertThatNoException()
                .isThrownBy(() ->
                        secured(open, routes).properties("rule=opens").start().close());
        assertThatNoException()
                .isThrownBy(() -> plan(routes)
                        .singleton("guards", new WebMvcConfigurer() {
                            @Override
                            public void addInterceptors(InterceptorRegistry registry) {
                                registry.addInterceptor(new Closed())
                                        .addPathPatterns("/owners*/**")
                                        .excludePathPatterns(open);
                            }
                        })
                        .start()
                        .close());
    }

    record Role(String name) implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return request.isUserInRole(name);
        }
    }

    @Test
    void interceptorsOfOneClassAreToldApartByTheirFields() {
        Function<String, Server.Plan> plan =
                second -> plan("GET [/{locale:de}]/owners Owners::index").singleton("guards", new WebMvcConfigurer() {
                    @Override
                    public void addInterceptors(InterceptorRegistry registry) {
                        registry.addInterceptor(new Role("admin")).addPathPatterns("/owners/**");
                        registry.addInterceptor(new Role(second)).addPathPatterns("/**");
                    }
                });

        assertThatThrownBy(plan.apply("user")::start)
                .hasMessageContaining("open to 'interceptor(HolesTest.Role-2)' at GET /de/owners");
        assertThatNoException().isThrownBy(() -> plan.apply("admin").start().close());
    }

    @Test
    void aCustomRuleProvesNothingAndWarns(CapturedOutput log) {
        secured("/owners/**", "GET /customers Owners::index; { path: /owners, redirect: owners.index }")
                .properties("rule=custom")
                .start()
                .close();
        assertThat(log).contains("is open to 'anyone' at GET /customers, but needs 'custom(address)'");
    }

    @Test
    void aReloadThatOpensAHoleIsRefused() {
        List<String> path = new ArrayList<>(List.of("/owners"));
        RouteConfigurer routes = table -> table.get(path.get(0)).to("Owners::index");
        try (Server server = guarded("/owners/**", "POST /x Owners::create")
                .get(0)
                .singleton("routes", routes)
                .start()) {
            path.set(0, "[/{locale:en|de}]/owners");
            assertThatThrownBy(server.bean(Router.class)::reload).hasMessageContaining("/de/owners");
            assertThat(server.get("/de/owners").status()).isEqualTo(404);
        }
    }

    @Test
    void aRenameThatLeavesAPatternBehindWarnsAndFailsTheLock(CapturedOutput log, @TempDir Path folder) {
        for (int kind = 0; kind < 2; kind++) {
            Path lock;
            try (Server before = guarded("/owners/**", "GET /owners/{id} Owners::show")
                    .get(kind)
                    .start()) {
                lock = before.writeLock(folder);
            }
            assertThat(StringUtils.countOccurrencesOf(log.getAll(), "matches nothing"))
                    .isEqualTo(kind);
            try (Server after = guarded("/owners/**", "GET /customers/{id} Owners::show")
                    .get(kind)
                    .start()) {
                assertThatThrownBy(() -> RouteAssertions.assertThat(after.bean(Router.class))
                                .keepsUrlsOf(lock))
                        .hasMessageContainingAll("Broken: GET /customers/1", "Now:    anyone");
            }
        }
        assertThat(log)
                .contains(
                        "The pattern /owners/** demands 'interceptor(HolesTest.Closed)'",
                        "The pattern /owners/** demands 'ROLE_ADMIN'");
    }

    @Test
    void aSecondRouteWithoutTheGuardWarnsAndPrintNamesEachGuard(CapturedOutput log) {
        String routes =
                "{ path: /staff, to: 'Owners::index', middleware: staffOnly, name: staff }; GET /all Owners::index; { path: '/mail/{id}', to: 'Owners::show', signed: true, name: mail }; GET /o/{id} Owners::show; POST /new Owners::create";
        try (Server server = plan(routes)
                .beans(Interceptors.class)
                .properties("guarded=/new")
                .start()) {
            assertThat(log)
                    .contains("at GET /all, but needs 'middleware(staffOnly)'", "at GET /o/1, but needs 'signature'");
            Router router = server.bean(Router.class);
            assertThat(RouteTablePrinter.of(
                                    router.routes(),
                                    RouteListing.of(DefaultRouter.behind(router).snapshot()),
                                    "")
                            .replaceAll(" +", " "))
                    .contains(
                            "/staff middleware(staffOnly)",
                            "/all anyone",
                            "/mail/{id} signature",
                            "/new interceptor(HolesTest.Closed)");
        }
    }

    @Test
    void aConventionExposesNothingThatAResourceLeftOut() {
        for (String resource : List.of("only: [index, show]", "except: [delete]")) {
            try (Server server = plan("{ resources: owners, " + resource + " }; /do/{action} Owners::{action}")
                    .start()) {
                assertThat(List.of(
                                server.get("/do/delete").status(),
                                server.send("DELETE", "/do/delete", "").status()))
                        .containsOnly(404);
            }
        }
    }

    @Test
    void aConventionLetsNoGetChangeData() {
        try (Server server =
                plan("/any/{action} Owners::{action}; GET /get/{action} Owners::{action}; GET|POST /form/{action} Owners::{action}")
                        .start()) {
            assertThat(Stream.of(
                                    "/any/create",
                                    "/any/update",
                                    "/any/delete",
                                    "/get/delete",
                                    "/form/delete",
                                    "/any/index")
                            .map(path -> server.get(path).status()))
                    .containsExactly(405, 405, 405, 404, 405, 200);
            assertThat(Stream.of("POST /any/create", "PUT /any/update", "DELETE /any/delete", "POST /form/delete")
                            .map(line -> server.send(line.split(" ", 2)[0], line.split(" ", 2)[1], "")
                                    .body()))
                    .containsExactly("created", "updated", "deleted", "deleted");
        }
    }

    @Test
    void norDoesOneThatFixesItsAction() {
        try (Server server =
                plan("{ path: '/x/{controller}', to: '{controller}::delete', namespace: io.leadrouter.it.security }")
                        .start()) {
            assertThat(List.of(
                            server.get("/x/owners").status(),
                            server.send("DELETE", "/x/owners", "").status()))
                    .containsExactly(405, 200);
        }
    }

    @Test
    void aConventionIsNoWayAroundTheMiddlewareOfAnother() {
        try (Server server =
                plan("/open/{action} Owners::{action}; { path: '/staff/{action}', to: 'Owners::{action}', middleware: staffOnly }")
                        .start()) {
            assertThat(List.of(
                            server.get("/open/index").status(),
                            server.get("/staff/index").status()))
                    .containsExactly(404, 403);
        }
    }

    record Order(String member, String plan, String tenant, String id, String note) {}

    public static class Form {
        private String member;

        public void setMember(String member) {
            this.member = member;
        }
    }

    @RestController
    static class OrdersController {
        public String record(Order order, @RequestParam(required = false) String plan) {
            return order + " " + plan;
        }

        public String bean(Form form) {
            return form.member;
        }

        @RequestMapping("/taken/{id}")
        String taken(Order order) {
            return order.id() + " " + order.member();
        }

        @Bean
        RouteMiddleware asNobody() {
            return call -> call.withParam("member", null).proceed();
        }

        @Bean
        RouteMiddleware asAnn() {
            return call -> call.withParam("member", "ann").proceed();
        }
    }

    @Test
    void theRoutesValuesWinInABoundObject() {
        String routes =
                "{ middleware: asAnn, host: '{tenant}.test', defaults: { plan: free }, routes: ['/r/{id} Orders::record', '/b Orders::bean', { path: '/taken/{id}', to: 'Orders::taken', takes-over: true }] }";
        String others = "member=bob&plan=gold&tenant=b&id=9&note=hi";
        try (Server server = plan(routes).beans(OrdersController.class).start()) {
            String own = "Order[member=ann, plan=free, tenant=app, id=1, note=hi] gold";
            assertThat(server.get("/r/1?" + others).body()).isEqualTo(own);
            assertThat(server.send("POST", "/r/1", others, Server.FORM).body()).isEqualTo(own);
            assertThat(server.get("/b?member=bob&Member=bob&!member=bob&_member=on", "member: bob")
                            .body())
                    .isEqualTo("ann");
            assertThat(server.get("/taken/1?" + others).body()).isEqualTo("9 ann");
        }
    }

    @Test
    void soDoesAValueThatMiddlewareHasCleared() {
        try (Server server = plan("{ path: /r, to: 'Orders::record', middleware: asNobody }")
                .beans(OrdersController.class)
                .start()) {
            assertThat(server.get("/r?member=bob").body()).startsWith("Order[member=null,");
        }
    }

    static class Decisions {
        public Object decide(Object root, String kind) {
            return switch (kind) {
                case "granted" -> new AuthorizationDecision(true);
                case "denied" -> new AuthorizationDecision(false);
                default -> null;
            };
        }
    }

    @RestController
    @EnableMethodSecurity
    static class DecidedController {
        @PreAuthorize("@authz.decide(#root, 'granted')")
        public String granted() {
            return "in";
        }

        @PreAuthorize("@authz.decide(#root, 'denied')")
        public String denied() {
            return "in";
        }

        @PreAuthorize("@authz.decide(#root, 'abstains')")
        public String abstains() {
            return "in";
        }
    }

    @Test
    void aLinkIsShownAsADecisionLetsItsRequestPass() {
        try (Server server = secured("/none", "GET /d/{action} Decided::{action}")
                .beans(DecidedController.class)
                .singleton("authz", new Decisions())
                .start()) {
            assertThat(Stream.of("granted", "denied", "abstains")
                            .map(action -> server.get("/d/" + action).status() + " "
                                    + server.bean(LinkAccess.class).of("GET", "/d/" + action)))
                    .containsExactly("200 ALLOWED", "403 REFUSED", "200 ALLOWED");
        }
    }

    @Test
    void ifAllowedJudgesTheRequestThatItsElementSends() {
        String routes =
                "GET /owners/1 Owners::index; PUT /owners/1 Owners::update; DELETE /owners/1 Owners::delete; { path: /, view: buttons }";
        try (Server server = plan(routes)
                .with(Library.SECURITY)
                .beans(NoDeleting.class)
                .templates("buttons")
                .start()) {
            assertThat(server.get("/").body())
                    .contains("htmx update", "field update", "button update")
                    .doesNotContain("delete");
        }
    }

    static class NoDeleting {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(rules -> rules.requestMatchers(HttpMethod.DELETE)
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }
}
