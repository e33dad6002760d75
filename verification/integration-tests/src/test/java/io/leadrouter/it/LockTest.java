package io.leadrouter.it;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Holds the comparison with a lock file to what a server answers. */
class LockTest {

    private static final String ROUTES = "lead.router.routes: ['GET /books/{id} Books::show']";

    @RestController
    static class BooksController {
        public String show(@PathVariable String id) {
            return "book " + id;
        }

        @GetMapping("/authors/{name}")
        String author(@PathVariable String name) {
            return "author " + name;
        }
    }

    private static Path lock;

    private static Server.Plan plan(String routes) {
        return Server.of(routes).beans(BooksController.class).with(Library.ACTUATOR);
    }

    @BeforeAll
    static void writeTheLock(@TempDir Path folder) {
        try (Server server = plan(ROUTES).start()) {
            lock = server.writeLock(folder);
        }
    }

    /** Each was written on Spring Boot 3.5, and this test runs on both versions. */
    @ParameterizedTest
    @ValueSource(strings = {"boot-3.5-format-1.lock", "boot-3.5-format-2.lock"})
    void anotherVersionOfSpringBootKeepsTheUrls(String file) {
        try (Server server = plan(ROUTES)
                .properties("management.endpoints.web.exposure.include=health,info,env,loggers,metrics")
                .start()) {

            assertThat(server.bean(Router.class)).keepsUrlsOf(Path.of("src/test/resources/lock", file));
        }
    }

    @Test
    void aMovedRouteWithARedirectPasses() {
        String moved = "lead.router.routes: ['GET /b/{id} Books::show', {path: '/books/{id}', redirect: books.show}]";
        try (Server server = plan(moved).start()) {
            assertThat(server.get("/books/1").header("Location")).endsWith("/b/1");
            assertThat(server.bean(Router.class)).keepsUrlsOf(lock);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "server.servlet.context-path=/app, /authors/1, context path",
        "spring.mvc.servlet.path=/mvc, /authors/1, servlet path",
        "lead.router.base-path=/v2, /books/1, GET /books/1",
        "management.endpoints.web.base-path=/manage, /actuator/health, GET /actuator/health"
    })
    void aChangedPrefixFails(String property, String lost, String finding) {
        try (Server server = plan(ROUTES).properties(property).start()) {
            assertThat(server.get(lost).status()).isEqualTo(404);
            assertThatThrownBy(() -> assertThat(server.bean(Router.class)).keepsUrlsOf(lock))
                    .hasMessageContainingAll("Broken: ", finding);
        }
    }
}
