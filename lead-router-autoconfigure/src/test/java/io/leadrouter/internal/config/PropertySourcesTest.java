package io.leadrouter.internal.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Route;
import io.leadrouter.support.App;
import io.leadrouter.support.Controllers;
import io.leadrouter.support.Reloading;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Routes from application.yml, profiles, application.properties, the environment and the command line. */
class PropertySourcesTest {

    private static final String BASE = """
            lead.router:
              scopes:
                admin: { prefix: /admin, action-prefix: other, defaults: { pageSize: 10, sort: date } }
              routes:
                - GET / Pages::home
                - scope: admin
                  routes: [ { path: /posts, view: posts, name: posts } ]
            """;

    private static App start(Map<String, ?> files, Map<String, Object> variables, String... arguments) {
        StandardEnvironment environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment.getPropertySources().replace(name, new SystemEnvironmentPropertySource(name, variables));
        return App.start(files, builder -> builder.environment(environment), List.of(arguments), Controllers.all());
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oneReportShowsAllProblemsWithoutAStackTrace(CapturedOutput output) {
        Map<String, String> files =
                Map.of("templates/page.html", "<a route:href=\"login\"></a>", "application.yml", """
                lead:
                  router:
                    base-pth: /app
                    scopse:
                      admin: { prefix: /admin, middleware: [stafOnly] }
                      edit_user: { prefix: /a }
                      editUser: { prefix: /a }
                    routes:
                      - GET / Pagse::home
                      - GET /login Pages::login az login
                      - scope: admin
                        routes:
                          - path: /posts/{id}
                            to: Posts::veiw
                            defaults: { locale: en }
                          - { path: /b, view: b, defaults: { locale: no } }
                """);
        String report =
                App.failure(() -> start(files, Map.of(), "--logging.level.org.springframework.boot.diagnostics=error"));

        assertThat(Reloading.headlines(report))
                .extracting(line -> line.replaceFirst("(\\.|, but) .*", ""))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("application.yml:3: Unknown key 'lead.router.base-pth'"),
                        line -> assertThat(line).isEqualTo("application.yml:5: Unknown key 'lead.router.scopse'"),
                        line -> assertThat(line).isEqualTo("application.yml:5: Unknown middleware 'stafOnly'"),
                        line -> assertThat(line).startsWith("application.yml:7: Spring Boot takes the scopes"),
                        line -> assertThat(line).isEqualTo("application.yml:9: Unknown controller 'Pagse'"),
                        line -> assertThat(line)
                                .startsWith("application.yml:10: ")
                                .contains("a word too many"),
                        line -> assertThat(line)
                                .startsWith("application.yml:14: ")
                                .contains("'veiw'"),
                        line -> assertThat(line).startsWith("application.yml:16: YAML reads no as false"));
        assertThat(output.getAll())
                .contains("APPLICATION FAILED TO START", "8 problems in the routes", "Correct the lines named above")
                .doesNotContain("\tat ");
    }

    @Test
    void eachSourceOverridesOneFieldOfAScope() {
        try (App app = start(
                Map.of("application.yml", BASE, "application-eu.yml", "lead.router.scopes.admin.defaults.sort: title"),
                Map.of(
                        "LEAD_ROUTER_SCOPES_ADMIN_PREFIX", "/staff",
                        "LEAD_ROUTER_SCOPES_ADMIN_ACTION_PREFIX", "staff",
                        "LEAD_ROUTER_SCOPES_ADMIN_DEFAULTS_PAGESIZE", "50",
                        "LEAD_ROUTER_SERVICE_HOST", "set by a container platform"),
                "--spring.profiles.active=eu",
                "--lead.router.scopes.admin.scheme=https")) {
            assertThat(Reloading.table(app.router())).containsExactly("GET / pages.home", " /staff/posts admin.posts");
            Route posts = app.router().route("admin.posts").orElseThrow();
            assertThat(posts.defaults()).isEqualTo(Map.of("pageSize", "50", "sort", "title"));
            assertThat(posts.scheme()).isEqualTo("https");
        }
    }

    @Test
    void aStrongerSourceReplacesTheWholeList() {
        try (App app = start(
                Map.of("application.yml", BASE),
                Map.of(
                        "LEAD_ROUTER_ROUTES_0_PATH", "/a",
                        "LEAD_ROUTER_ROUTES_0_TO", "Pages::login",
                        "LEAD_ROUTER_ROUTES_1", "GET /b/{id:\\d{1,3}} Posts::view"))) {
            assertThat(Reloading.table(app.router()))
                    .containsExactly(" /a pages.login", "GET /b/{id:\\d{1,3}} posts.view");
        }
    }

    @Test
    void anAttemptToAppendIsRefusedWithItsSource() {
        assertThat(Reloading.headlines(App.failure(() -> start(
                        Map.of("application.yml", BASE),
                        Map.of("LEAD_ROUTER_SCOPES_ADMIN_PREFX", "/x"),
                        "--lead.router.routes[2]=GET /a Pages::login"))))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("LEAD_ROUTER_SCOPES_ADMIN_PREFX in systemEnvironment: Unknown key"),
                        line -> assertThat(line)
                                .startsWith("lead.router.routes[2] in commandLineArgs: This replaces the whole list"));
    }

    @Test
    void theSourcesOfACompositeKeepTheirPrecedence() {
        CompositePropertySource composite = new CompositePropertySource("server");
        composite.addPropertySource(new MapPropertySource("a", Map.of("lead.router.routes[0]", "/a Pages::home")));
        composite.addPropertySource(new MapPropertySource(
                "b", Map.of("lead.router.routes[0]", "/b Pages::home", "lead.router.routes[1]", "/c Pages::home")));
        try (App app = App.start(
                Map.of("application.yml", BASE),
                builder -> builder.initializers(
                        context -> context.getEnvironment().getPropertySources().addFirst(composite)),
                List.of(),
                Controllers.all())) {
            assertThat(Reloading.table(app.router())).containsExactly(" /a pages.home");
        }
    }

    @Test
    void propertiesServeInPlaceOfYaml() {
        try (App app =
                App.start(Map.of("application.properties", "\ufeff" + """
                lead.router.routes[0]=get /caf\\u00e9 Pages\\:\\:home\s
                lead.router.routes[10].path = /posts/{id:\\\\d+}
                lead.router.routes[10].methods = GET,POST
                lead.router.routes[10].to = Posts::view
                lead.router.routes[2]=/login Pages#login
                """.replace("\n", "\r\n")), Controllers.all())) {
            assertThat(Reloading.table(app.router()))
                    .containsExactly(
                            "GET /café pages.home", " /login pages.login", "GET|POST /posts/{id:\\d+} posts.view");
        }
    }

    @Test
    void theTrapsOfPropertiesAreNamed() {
        assertThat(Reloading.headlines(App.failure(Map.of("application.properties", """
                lead.router.routes[0]=GET /posts/{id:\\d+} Posts::view
                lead.router.routes[1]=GET /café Pages::home
                lead.router.routes[2].path=/a/{id}
                lead.router.routes[2].view=a
                lead.router.routes[2].where.id=\\w+
                """), Controllers.all())))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("application.properties:1: ")
                                .endsWith("Double it: \\\\d"),
                        line -> assertThat(line)
                                .startsWith("application.properties:2: ")
                                .contains("/caf\\u00e9"),
                        line -> assertThat(line)
                                .startsWith("application.properties:5: ")
                                .endsWith("\\\\w"));
        assertThat(App.failure(
                        Map.of("application.properties", "lead.router.routes[0]=/ Pages::home".getBytes(UTF_16))))
                .contains("application.properties", "UTF-16");
    }

    @Test
    void anEditOfApplicationYmlDoesNotSpoilAReload() {
        try (App app = App.start(BASE, Controllers.all())) {
            assertThat(Reloading.problems(app, "application.yml", BASE.replace("pageSize: 10", "pageSize: 20")))
                    .isEmpty();
        }
    }
}
