package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The table in {@code /actuator/mappings} and in springdoc's OpenAPI document. */
class DescriptionsTest {

    record Book(String title, int pages) {}

    @RestController
    static class BooksController {

        @Operation(summary = "One book")
        public Book show(
                @PathVariable long id,
                @PathVariable(required = false) String slug,
                @RequestParam(defaultValue = "false") boolean brief,
                RouteMatch match) {
            return new Book(slug, 1);
        }

        public Book create(@RequestBody Book book) {
            return book;
        }

        @Parameter(name = "locale", in = ParameterIn.PATH)
        public String shelf(@PathVariable List<String> tags) {
            return tags.toString();
        }

        public String home() {
            return "home";
        }

        @GetMapping("/annotated")
        public String annotated() {
            return "annotated";
        }
    }

    static class LateRoutes implements RouteConfigurer {

        final AtomicBoolean open = new AtomicBoolean();

        @Override
        public void configure(Routes routes) {
            routes.get("/ping").to(request -> ServerResponse.ok().body("pong"));
            if (open.get()) {
                routes.get("/late").to("Books::home").name("late");
            }
        }
    }

    record Injected(RequestMappingHandlerMapping mapping) {}

    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.of("""
                        management.endpoints.web.exposure.include: mappings
                        lead.router:
                          base-path: /api
                          routes:
                            - GET /books/{id:\\d+}[/{slug}] Books::show
                            - { path: /books, methods: [POST], to: 'Books::create', consumes: [application/json] }
                            - GET [/{locale:en|de}]/shelf[/{tags}]* Books::shelf
                            - { path: /, host: one.test, methods: [GET], to: 'Books::home', name: one }
                            - { path: /, host: two.test, methods: [GET], to: 'Books::home', name: two }
                            - { path: '/old/{id}', redirect: books.show }
                            - { path: '/odd/{a:[a-z]+}{b:[0-9]+}[/{rest:.*}]', view: odd }
                            - { path: '/star\\*', view: odd }
                        """)
                .with(Library.ACTUATOR, Library.SPRINGDOC)
                .beans(BooksController.class, LateRoutes.class)
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> mappings() {
        List<Map<String, Object>> listed =
                server.get("/actuator/mappings").json().read("$..dispatcherServlets.dispatcherServlet[*]");
        return listed.stream()
                .map(mapping -> mapping.get("predicate") + " -> "
                        + mapping.get("handler").toString().replaceFirst(".*\\$", ""))
                .toList();
    }

    @Test
    void actuatorListsEachKindOfRoute() {
        assertThat(mappings())
                .contains(
                        "{GET [/api/books/{id:\\d+} || /api/books/{id:\\d+}/{slug}], and [route /books/{id:\\d+}[/{slug}]]} -> BooksController#show(long, String, boolean, RouteMatch)",
                        "{POST [/api/books], consumes [application/json], and [route /books]} -> BooksController#create(Book)",
                        "{GET [/api], and [route //one.test/ || //two.test/]} -> BooksController#home()",
                        "{ [/api/old/{id}], and [route /old/{id} -> redirect books.show]} -> NoAction#answer()",
                        "{GET [/api/ping], and [route /ping -> function]} -> NoAction#answer()")
                .anyMatch(line -> line.contains("/api/star?") && line.contains("/star\\* -> view odd"))
                .containsOnlyOnce("{GET [/annotated]} -> BooksController#annotated()");
    }

    @Test
    void actuatorFollowsAReload() {
        String late =
                "{GET [/api/late || /api], and [route //one.test/ || //two.test/ || /late]} -> BooksController#home()";
        assertThat(mappings()).doesNotContain(late);
        server.bean(LateRoutes.class).open.set(true);
        server.bean(Router.class).reload();
        assertThat(mappings()).contains(late);
        server.bean(LateRoutes.class).open.set(false);
        server.bean(Router.class).reload();
        assertThat(mappings()).doesNotContain(late);
    }

    @Test
    void openApiHasOnePathForEachOptionalPart() {
        Map<String, Object> paths = server.get("/v3/api-docs").json().read("$.paths");
        assertThat(paths)
                .containsOnlyKeys(
                        "/annotated",
                        "/api",
                        "/api/books",
                        "/api/books/{id}",
                        "/api/books/{id}/{slug}",
                        "/api/{locale}/shelf",
                        "/api/{locale}/shelf/{tags}",
                        "/api/shelf",
                        "/api/shelf/{tags}");
    }

    @Test
    void openApiHasParametersAndSchemas() {
        DocumentContext api = server.get("/v3/api-docs").json();
        String shortPath = "$.paths['/api/books/{id}'].get";
        assertThat(api.<List<String>>read(shortPath + ".parameters[*].name")).containsExactly("id", "brief");
        assertThat(api.<List<String>>read("$.paths['/api/books/{id}/{slug}'].get.parameters[*].name"))
                .containsExactly("id", "slug", "brief");
        assertThat(api.<String>read(shortPath + ".parameters[0].schema.format")).isEqualTo("int64");
        assertThat(api.<String>read(shortPath + ".summary")).isEqualTo("One book");
        assertThat(api.<List<String>>read(shortPath + ".responses.200..['$ref']"))
                .containsExactly("#/components/schemas/Book");
        assertThat(api.<String>read(
                        "$.paths['/api/books'].post.requestBody.content['application/json'].schema['$ref']"))
                .isEqualTo("#/components/schemas/Book");
        assertThat(api.<Map<String, Object>>read("$.components.schemas")).containsOnlyKeys("Book");
    }

    @Test
    void aVariableThatTheActionDoesNotTakeCanBeDescribedOnIt() {
        DocumentContext api = server.get("/v3/api-docs").json();
        assertThat(api.<List<String>>read("$.paths['/api/{locale}/shelf'].get.parameters[*].name"))
                .containsExactly("locale");
        assertThat(api.<List<String>>read("$.paths['/api/shelf/{tags}'].get.parameters[*].name"))
                .containsExactly("tags");
    }

    @Test
    void aDescriptionNeverAnswers() {
        // Without Spring's own last resort, which would otherwise come first.
        try (Server bare = Server.of("lead.router.routes: ['GET /books/{id:\\d+} Books::show']")
                .with(Library.ACTUATOR)
                .beans(BooksController.class)
                .properties("spring.web.resources.add-mappings=false")
                .start()) {
            assertThat(bare.get("/books/1").status()).isEqualTo(200);
            assertThat(bare.get("/books/one").status()).isEqualTo(404);
        }
    }

    @Test
    void injectionByTypeStillFindsSpringsMapping() {
        try (Server plain = Server.of("").beans(Injected.class).start()) {
            Object springs = plain.context().getBean("requestMappingHandlerMapping");
            assertThat(plain.context().getBeanNamesForType(RequestMappingHandlerMapping.class))
                    .hasSize(1);
            assertThat(plain.bean(Injected.class).mapping()).isSameAs(springs);
            assertThat(plain.bean(RequestMappingHandlerMapping.class)).isSameAs(springs);
        }
    }
}
