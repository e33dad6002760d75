package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.http.HttpStatus;

/** Groups and scopes: what is inherited, what is overridden and what adds up. */
class GroupsTest {

    private static final String YAML = """
            scopes:
              admin: { prefix: /admin, defaults: { area: back } }
              api: { prefix: /api, suffix: '[.{format:json|xml}]' }
              shop: { host: '{tenant}.example.com' }
            routes:
              - GET /login Echo::params as login
              - prefix: /a/{x}
                suffix: .outer
                methods: [post]
                defaults: { kept: outer, replaced: outer }
                where: { x: '\\d+', y: '[a-c]' }
                persist: [x]
                routes:
                  - /plain Echo::params as plain
                  - prefix: /b/{y}
                    suffix: .inner
                    methods: [get, Put]
                    defaults: { replaced: inner }
                    where: { y: '[x-z]' }
                    persist: [y]
                    routes:
                      - /c/{z} Echo::params as deep
                      - /d/{z} Echo::params as sibling
              - scope: admin
                routes:
                  - GET / Echo::params as home
                  - GET /[{page:\\d+}]/list Echo::params as list
                  - scope: api
                    routes:
                      - GET /status Echo::params
              - GET / Echo::params as home
              - scope: admin
                routes:
                  - GET /again Echo::params as again
              - scope: shop
                routes:
                  - GET /cart Echo::params as cart
                  - { path: /pay, to: Echo::params, name: pay, host: pay.example.com, scheme: https }
              - consumes: application/json
                produces: text/plain
                routes:
                  - POST /data Echo::params as data
                  - { path: /data, methods: POST, consumes: text/csv, defaults: { kind: csv }, to: Echo::params, name: csv }
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.defineScope("admin").prefix("/admin").defaults(Map.of("area", "back"));
            routes.defineScope("api").prefix("/api").suffix("[.{format:json|xml}]");
            routes.get("/login").to("Echo::params").name("login");
            routes.group()
                    .prefix("/a/{x}")
                    .suffix(".outer")
                    .methods("post")
                    .defaults(Map.of("kept", "outer", "replaced", "outer"))
                    .where("x", "\\d+")
                    .where("y", "[a-c]")
                    .persist("x")
                    .routes(outer -> {
                        outer.bind("/plain").to("Echo::params").name("plain");
                        outer.group()
                                .routes(inner -> {
                                    inner.bind("/c/{z}").to("Echo::params").name("deep");
                                    inner.bind("/d/{z}").to("Echo::params").name("sibling");
                                })
                                .prefix("/b/{y}")
                                .suffix(".inner")
                                .methods("get", "Put")
                                .defaults(Map.of("replaced", "inner"))
                                .where("y", "[x-z]")
                                .persist("y");
                    });
            routes.scope("admin").routes(admin -> {
                admin.get("/").to("Echo::params").name("home");
                admin.get("/[{page:\\d+}]/list").to("Echo::params").name("list");
                admin.scope("api").routes(api -> api.get("/status").to("Echo::params"));
            });
            routes.get("/").to("Echo::params").name("home");
            routes.scope("admin")
                    .routes(admin -> admin.get("/again").to("Echo::params").name("again"));
            routes.scope("shop").routes(shop -> {
                shop.get("/cart").to("Echo::params").name("cart");
                shop.bind("/pay")
                        .to("Echo::params")
                        .name("pay")
                        .host("pay.example.com")
                        .scheme("https");
            });
            routes.group().consumes("application/json").produces("text/plain").routes(data -> {
                data.post("/data").to("Echo::params").name("data");
                data.post("/data")
                        .consumes("text/csv")
                        .defaults(Map.of("kind", "csv"))
                        .to("Echo::params")
                        .name("csv");
            });
            routes.defineScope("shop").host("{tenant}.example.com");
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(Map.of(), YAML, InJava.class, EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void prefixesSuffixesAndDefaultsAddUp() {
        assertThat(app.get("/a/1/b/x/c/9.inner.outer")).isEqualTo("{kept=outer, replaced=inner, x=1, y=x, z=9}");
        assertThat(app.send("POST", "/a/1/plain.outer", "")).isEqualTo("{kept=outer, replaced=outer, x=1}");
    }

    @Test
    void innerMethodsAndRegexesOverrideOuterOnes() {
        assertThat(app.route("deep").methods()).containsExactly("GET", "PUT");
        assertThat(app.get("/a/1/plain.outer")).isEqualTo("405");
        assertThat(app.get("/a/1/b/a/c/9.inner.outer")).isEqualTo("404");
        assertThat(app.get("/a/one/b/x/c/9.inner.outer")).isEqualTo("404");
    }

    @Test
    void linksInheritPersistedParametersAndNothingElse() {
        String page = "/a/1/b/x/c/9.inner.outer";
        assertThat(app.linkFrom(page, "sibling", "z=8")).isEqualTo("/a/1/b/x/d/8.inner.outer");
        assertThat(app.linkFrom(page, "sibling", "z=8", "x=2")).isEqualTo("/a/2/b/x/d/8.inner.outer");
        assertThat(app.linkFrom(page, "login")).isEqualTo("/login");
        assertThat(app.linkFrom(page, "sibling")).contains("'z' is missing");
        assertThat(app.linkFrom(page, "sibling", "z=8", "y=")).contains("'y' is missing");
    }

    @Test
    void scopesNestAndMayBeOpenedTwice() {
        assertThat(app.get("/admin")).isEqualTo("{area=back}");
        assertThat(app.get("/admin/again")).isEqualTo("{area=back}");
        assertThat(app.get("/admin/api/status.xml")).isEqualTo("{area=back, format=xml}");
        assertThat(app.route("admin.api.echo.params").scope()).isEqualTo("admin.api");
        assertThat(app.link("admin.api.Echo::params", Map.of())).isEqualTo("/admin/api/status");
        assertThat(app.link("admin.list", Map.of("page", 2))).isEqualTo("/admin/2/list");
    }

    @Test
    void onlyATargetWithALeadingDotIsRelativeToTheScope() {
        assertThat(app.linkFrom("/admin/again", ".home")).isEqualTo("/admin");
        assertThat(app.linkFrom("/admin/again", "home")).isEqualTo("/");
        assertThat(app.linkFrom("/admin/again", ".api.Echo::params")).isEqualTo("/admin/api/status");
        assertThat(app.linkFrom("/admin/again", ".login")).contains("No link to 'admin.login'");
        assertThat(app.linkFrom("/login", ".home")).isEqualTo("/");
    }

    @Test
    void aRouteOverridesTheHostOfItsScope() {
        assertThat(app.get("/cart", "Host: acme.example.com")).isEqualTo("{tenant=acme}");
        assertThat(app.get("/cart")).isEqualTo("404");
        assertThat(app.link("shop.pay", Map.of())).isEqualTo("https://pay.example.com/pay");
    }

    @Test
    void consumesAndProducesAreInheritedAndOverridden() {
        assertThat(app.send("POST", "/data", "1", "Content-Type: application/json"))
                .isEqualTo("{}");
        assertThat(app.send("POST", "/data", "1", "Content-Type: text/csv")).isEqualTo("{kind=csv}");
        assertThat(app.send("POST", "/data", "1", "Content-Type: text/xml")).isEqualTo("415");
        assertThat(app.send("POST", "/data", "1", "Content-Type: text/csv", "Accept: image/png"))
                .isEqualTo("406");
    }

    @Test
    void aProfileOverridesOneFieldOfAScope() {
        String profile = "lead.router.scopes.admin.prefix: /staff";
        String active = "spring.profiles.active: live\n";
        try (Twins live = Twins.start(
                Map.of("application.yml", active, "application-live.yml", profile),
                YAML,
                InJava.class,
                EchoController.class)) {
            assertThat(live.get("/staff/again")).isEqualTo("{area=back}");
            assertThat(live.get("/admin/again")).isEqualTo("404");
        }
    }

    /** Stands where the process's own environment would, which a test cannot change. */
    static class Variables implements BeanFactoryPostProcessor {
        @Override
        public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
            beans.getBean(ConfigurableEnvironment.class)
                    .getPropertySources()
                    .replace(
                            "systemEnvironment",
                            new SystemEnvironmentPropertySource(
                                    "systemEnvironment",
                                    Map.of(
                                            "LEAD_ROUTER_SCOPES_SHOP_HOST", "{tenant}.example.org",
                                            "LEAD_ROUTER_SCOPES_ADMIN_DEFAULTS_AREA", "office")));
        }
    }

    @Test
    void anEnvironmentVariableOverridesOneFieldOfAScope() {
        try (Twins live = Twins.start(Map.of(), YAML, InJava.class, EchoController.class, Variables.class)) {
            assertThat(live.get("/cart", "Host: acme.example.org")).isEqualTo("{tenant=acme}");
            assertThat(live.get("/admin/again")).isEqualTo("{area=office}");
        }
    }

    @Test
    void basePathStandsOnceInRequestsAndLinks() {
        String properties = "{ lead.router.base-path: /base, server.servlet.context-path: /ctx }";
        try (Twins based =
                Twins.start(Map.of("application.yml", properties), YAML, InJava.class, EchoController.class)) {
            assertThat(based.get("/ctx/base/admin")).isEqualTo("{area=back}");
            assertThat(based.get("/ctx/admin")).isEqualTo("404");
            assertThat(based.get("/ctx/baseadmin")).isEqualTo("404");
            assertThat(based.linkFrom("/ctx/base", "admin.again")).isEqualTo("/ctx/base/admin/again");
            assertThat(based.link("home", Map.of())).isEqualTo("/ctx/base");
        }
    }

    @Test
    void aScopeThatNothingOpensMayHaveARelativeNamespace() {
        Router router = Router.of(routes -> {
            routes.defineScope("later").namespace(".later");
            routes.get("/").name("home");
        });
        assertThat(router.routes()).hasSize(1);
        assertThatThrownBy(() -> Router.of(routes -> routes.defineScope("later").scheme("ftp")))
                .hasMessageContaining("'scheme' is http or https");
    }

    @Test
    void javaValuesAreReadAsYamlOnesAre() {
        Route route = Router.of(routes -> routes.get("/tags[/{tags}]*")
                        .methods("POST")
                        .host("")
                        .defaults(Map.of("tags", new int[] {1, 2}, "status", HttpStatus.OK)))
                .routes()
                .get(0);
        assertThat(route.methods()).containsExactly("POST");
        assertThat(route.host()).isNull();
        assertThat(route.defaults()).isEqualTo(Map.of("tags", List.of("1", "2"), "status", "OK"));
    }
}
