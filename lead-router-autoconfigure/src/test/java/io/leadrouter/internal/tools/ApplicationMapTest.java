package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.inspect.table.ServedRoutes;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The tools see all that an application serves, and what they say is what a real request gets. */
class ApplicationMapTest {

    private static final String SETTINGS = """
    management.endpoints.web.exposure.include: routes
    server.servlet.context-path: /ctx
    lead.router:
      debug-page: true
      checks.access-exceptions: guarded
      routes:
        - { path: '/posts/{id:\\d+}', methods: GET, to: Posts::view, middleware: audit, name: guarded }
        - { path: /find, methods: GET, params: mode=all, to: Posts::all }
        - { path: /find, methods: GET, params: q, to: Posts::byWord }
        - { path: /beta, methods: GET, headers: X-Beta, to: Posts::all, name: beta }
        - { path: /beta, methods: GET, to: Posts::byWord, name: stable }
        - { path: /taken, methods: GET, to: Posts::taken, middleware: audit, takes-over: true }
        - GET /{page:\\w+.txt} Posts::page
    """;

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of(
                        "application.yml",
                        SETTINGS,
                        "static/robots.txt",
                        "file",
                        "templates/menu.html",
                        "<p th:text=\"|${#routes.current('pages.*')} ${#routes.current('site.menu')} ${#routes.current('posts.*')}|\"></p>"),
                Posts.class,
                Pages.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/posts/5, Posts::view, view",
        "/posts, Posts::index, index",
        "/posts?q=a, Posts::search, search",
        "/find?mode=all, Posts::all, all",
        "/find?mode=few&q=a, Posts::byWord, byWord",
        "/beta, Posts::byWord, byWord",
        "/taken, Posts::taken, taken",
        "/other.txt, Posts::page, page",
        "/robots.txt, static files, file",
        "/about, view menu, <p>"
    })
    void anExplanationNamesWhoReallyAnswers(String url, String target, String body) {
        assertThat(app.get("/ctx" + url).body()).startsWith(body);
        assertThat(app.router()).request("GET", url).reaches(target);
        assertThat(app.router()).request("GET", "http://localhost/ctx" + url).reaches(target);
    }

    @Test
    void aPathThatOnlyDecodesToAnEndpointIsNotGivenToIt() {
        try (App slashed = App.start("lead.router.routes: [GET /staff/ Posts::all]", Posts.class)) {
            Explanation explanation = slashed.router().explain("GET", "/staff/;a=b?c=/d");

            assertThat(slashed.get("/staff/;a=b").status()).isEqualTo(308);
            assertThat(explanation.answeredBy()).isEmpty();
            assertThat(explanation.match()).isPresent();
            assertThat(explanation.summary()).contains("starts with ';'");
            assertThat(slashed.router().explain("GET", "/staff;a=b/?c=/;d").answeredBy())
                    .isPresent();
        }
    }

    @Test
    void whatReleasedCallersGetKeepsToTheTable() {
        assertThat(app.router().routes()).hasSize(7).noneMatch(Route::annotated);
        assertThat(app.router().match("GET", "/posts")).isEmpty();
        assertThat(app.router().match("GET", "/find?q=a").orElseThrow().route().target())
                .isEqualTo("Posts::all");
        assertThat(app.router()
                        .explain("GET", "/posts/5")
                        .match()
                        .orElseThrow()
                        .route()
                        .name())
                .isEqualTo("guarded");
    }

    @Test
    void aHiddenRouteIsANearMiss() {
        assertThat(app.router().explain("GET", "/posts/5").toString())
                .contains(
                        "answered by Posts::view GET /posts/{id:\\d+} (annotated) {id=5}",
                        "so the request skips the middleware audit");
        assertThat(app.get("/ctx/actuator/routes?url=/posts/5").body())
                .containsSubsequence(
                        "\"answeredBy\":\"annotated\",\"handler\":{",
                        "\"middleware\":[]",
                        "\"params\":{\"id\":\"5\"}",
                        "\"nearMisses\"");
        assertThatThrownBy(() ->
                        assertThat(app.router()).request("GET", "/posts/5").reaches("guarded"))
                .hasMessageContaining("comes first");
    }

    @Test
    void aRouteThatTakesOverIsNotHidden() {
        assertThat(app.router()
                        .explain("GET", "/taken")
                        .answeredBy()
                        .orElseThrow()
                        .route()
                        .middleware())
                .containsExactly("audit");
        App.start(
                        "lead.router: { checks.annotated: fail, routes: [{ path: /taken, methods: GET, to: Posts::taken, middleware: audit, takes-over: true }] }",
                        Posts.class)
                .close();
    }

    @Test
    void nearMissesNameTheCondition() {
        assertThat(app.router().explain("GET", "/find?mode=few").toString())
                .contains(
                        "no route matches",
                        "it needs the parameter mode=all, not mode=few",
                        "it needs the parameter q");
        assertThat(app.router().explain("GET", "/beta").toString()).contains("it needs the header X-Beta");
        assertThat(app.router().explain("DELETE", "/posts").toString())
                .contains("the path allows GET, HEAD, POST, OPTIONS", "it takes the method GET, not DELETE");
        assertThat(app.router().explain("POST", "/posts").summary())
                .endsWith("if the request meets consumes [application/json]");
    }

    @Test
    void printsAndListsAnnotatedMethods() {
        assertThat(RouteTablePrinter.of(
                                own(app.router()),
                                RouteListing.of(
                                        DefaultRouter.behind(app.router()).snapshot()),
                                "params q")
                        .replaceAll(" +", " ")
                        .replaceAll("\\S*application.yml", "yml"))
                .isEqualTo("""
                        METHOD PATH ACCESS CONDITIONS NAME TARGET DECLARED
                        GET /find anyone params [q] posts.byWord Posts::byWord yml:9
                        GET /posts anyone params [q] posts.search Posts::search annotated

                        1 of 7 routes match 'params q'
                        1 of 7 annotated mappings match 'params q'""");
        assertThat(app.get("/ctx/actuator/routes?filter=posts.search").body()).isEqualTo("""
      {"routes":[],"annotated":[{"name":"posts.search","methods":["GET"],"template":"/posts","variables":[],"defaults":{},\
      "target":"Posts::search","middleware":[],"declaredAt":"Posts.search","conditions":{"params":["q"]},"access":"anyone"}]}""");
    }

    @Test
    void printListsEveryEndpointWithTheApplicationsOwnFirst() {
        List<Route> rows = ServedRoutes.all(DefaultRouter.behind(app.router()), app.context());

        assertThat(rows)
                .hasSameSizeAs(DefaultRouter.behind(app.router())
                        .snapshot()
                        .endpoints()
                        .all());
        assertThat(rows.stream().map(Route::template))
                .containsSubsequence("/find", "/posts", "/error", "/actuator/routes", "/**");
        assertThat(RouteTablePrinter.of(
                        rows, RouteListing.of(DefaultRouter.behind(app.router()).snapshot()), "/actuator/routes"))
                .containsPattern("1 of \\d+ other endpoints match");
        assertThat(app.get("/ctx/actuator/routes?filter=webjars").body())
                .contains("\"others\":[{", "\"target\":\"static files\"");
    }

    @Test
    void theDebugPageShowsAnnotatedMethods() {
        assertThat(app.get("/ctx/psots?secret=1", "Accept: text/html").body())
                .contains(
                        "Posts::index · annotated",
                        "it has &quot;posts&quot; where the path has &quot;psots&quot;",
                        "Annotated methods",
                        "params [q]")
                .doesNotContain("secret");
    }

    @Test
    void currentKnowsAnnotatedMethods() {
        assertThat(app.get("/ctx/menu").body()).isEqualTo("<p>true true false</p>");
    }

    @Test
    void assertionsCoverAnnotatedMethods() {
        assertThat(app.router())
                .request("GET", "/posts/5")
                .reaches("posts.view")
                .reaches(Posts.class.getName() + "::view")
                .withParams(Map.of("id", 5));
        assertThat(app.router()).request("GET", "/menu").reaches("site.menu");
        assertThat(app.router()).request("GET", "/posts/five").reachesNothing();
        assertThatThrownBy(
                        () -> assertThat(app.router()).request("GET", "/posts").reachesNothing())
                .hasMessageContaining("Posts::index");
        assertThatThrownBy(
                        () -> assertThat(app.router()).request("GET", "/posts").reaches("Posts::search"))
                .hasMessageContaining("it needs the parameter q");
        assertThat(app.router()).ignoring("guarded").includingAnnotated().routesBack();
    }

    @Test
    void routesBackJudgesParamsByTheLink() {
        Router router = Router.of(routes -> {
            routes.get("/a").params("!x").name("first");
            routes.get("/a").name("second");
        });
        assertThatThrownBy(() -> assertThat(router).routesBack()).hasMessageContaining("- second GET /a");
        assertThat(router).withSample("second", Map.of("x", 1)).routesBack();
    }

    @Test
    void annotatedMethodsAreOutsideBasePathAndMayFailToRouteBack() {
        try (App based = App.start(
                "lead.router: { base-path: /v1, debug-page: true, routes: [GET /hidden Shadows::routed] }",
                Shadows.class)) {
            assertThat(based.router()).request("GET", "/v1/hidden").reaches("Shadows::hides");
            assertThat(based.router()).request("GET", "/hidden").reaches("Shadows::hides");
            assertThat(based.router()).request("GET", "/v1/items/1").reachesNothing();
            assertThat(based.router().explain("GET", "/items/1").toString())
                    .contains("Spring refuses the request as ambiguous");
            assertThat(based.router().explain("GET", "/function").summary())
                    .contains("routerFunctionMapping may answer");
            assertThat(based.get("/itmes/1", "Accept: text/html").body())
                    .contains("outside the base-path", "it has &quot;items&quot;");
            assertThatThrownBy(() ->
                            assertThat(based.router()).includingAnnotated().routesBack())
                    .hasMessageContainingAll(
                            "just as well",
                            "Shadows::never /only/{word:a}: GET /only/a is answered by Shadows::literal");
        }
    }

    @Test
    void explainsEachMappingOfARealApplication() throws IOException {
        List<GeneratedControllers.Row> rows = Shared.lines("route-tables/urlaubsverwaltung.tsv").stream()
                .map(GeneratedControllers.Row::parse)
                .toList();
        try (GeneratedControllers controllers = new GeneratedControllers(rows, true);
                App real = controllers.start(Map.of("application.yml", "lead.router.checks.annotated: fail"))) {
            assertThat(RouteTablePrinter.of(
                            own(real.router()),
                            RouteListing.of(DefaultRouter.behind(real.router()).snapshot()),
                            "Rows"))
                    .endsWith(rows.size() + " of " + (rows.size() + 2) + " annotated mappings match 'Rows'");
            for (GeneratedControllers.Row row : rows) {
                String method = row.methods().isEmpty() ? "GET" : row.methods().split("[|,]", -1)[0];
                String query = Arrays.stream(row.params().split(",", -1))
                        .filter(param -> !param.contains("!"))
                        .collect(Collectors.joining("&", "?", ""));
                String url = row.pattern().replaceAll("\\{[^/]*}", "7") + query;
                App.Reply reply = real.send(method, url, "");
                Explanation explanation = real.router().explain(method, url);
                if (reply.status() == 200) {
                    RouteMatch answer = explanation.answeredBy().orElseThrow();
                    assertThat(answer.route().target() + " " + new TreeMap<>(answer.params()))
                            .as(url)
                            .endsWith("::" + reply.body());
                } else {
                    assertThat(explanation.summary())
                            .as("%s gives %s", url, reply.status())
                            .contains("if the request meets headers");
                }
            }
            assertThat(real.router()).includingAnnotated().routesBack();
        }
    }

    @RestController
    static class Posts {
        @GetMapping("/posts")
        String index() {
            return "index";
        }

        @GetMapping(path = "/posts", params = "q")
        String search() {
            return "search";
        }

        @PostMapping(path = "/posts", consumes = "application/json")
        void create() {}

        @GetMapping("/posts/{id:\\d+}")
        public String view() {
            return "view";
        }

        @GetMapping("/taken")
        public String taken() {
            return "taken";
        }

        public String all() {
            return "all";
        }

        public String byWord() {
            return "byWord";
        }

        public String page() {
            return "page";
        }

        @Bean
        HandlerInterceptor audit() {
            return new HandlerInterceptor() {};
        }
    }

    @Controller
    @RequestMapping(name = "site")
    static class Pages implements WebMvcConfigurer {
        @GetMapping(path = "/menu", name = "menu")
        String menu() {
            return "menu";
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/about").setViewName("menu");
        }
    }

    @RestController
    static class Shadows {
        public void routed() {}

        @GetMapping("/v1/hidden")
        void hides() {}

        @GetMapping("/items/{id}")
        void byId() {}

        @GetMapping("/items/{name}")
        void byName() {}

        @GetMapping("/only/a")
        void literal() {}

        @GetMapping("/only/{word:a}")
        void never() {}

        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .GET("/function", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    private static List<Route> own(Router router) {
        return Stream.concat(router.routes().stream(), router.annotatedRoutes().stream())
                .toList();
    }
}
