package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteMiddleware;
import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

/** What the {@code Location} of a redirect holds, and what happens where it would be too long. */
class RedirectUrlsTest {

    private static App app;

    static class Middleware {
        @Bean
        RouteMiddleware account() {
            return call ->
                    call.withParam("account", "internal").withParam("id", "7").proceed();
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of(
                        "application.yml", """
                lead.router.routes:
                  - { path: '/a[/{rest:.*}]', redirect: '/b[/{rest}]' }
                  - { path: '/list[/{items}]*', redirect: '/l[-{items}]*?f[a]=1', keep-query: true }
                  - { path: '/home[/{lang}]', redirect: '[/{lang}]' }
                  - { path: '/new/{id}', view: page, name: new }
                  - { path: '/old/{id}', redirect: new, middleware: [account] }
                  - { path: '/url/{id}', redirect: '/new/{id}', middleware: [account] }
                  - { path: /mine, redirect: new, middleware: [account] }
                  - prefix: '/t/{tenant}'
                    persist: [tenant]
                    routes: [{ path: /page, view: tenant, name: tenant }]
                """,
                        "templates/page.html", "<a route:href=\".\">here</a>",
                        "templates/tenant.html", "<a route:href=\"tenant\">here</a>",
                        "templates/error.html", "<a route:href=\"tenant\">sorry</a>"),
                Middleware.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/a/x/y, /b/x/y",
        "/a, /b",
        "/list/a/b%20c, /l-a-b%20c?f[a]=1",
        "/home/de, /de",
        "/home, /",
        "/old/5, /new/5",
        "/url/5, /new/5",
        "/mine, /new/7"
    })
    void hasOptionalPartsAndOnlyTheValuesOfMiddlewareThatItCannotDoWithout(String path, String location) {
        assertThat(app.get(path).header("Location")).isEqualTo(location);
    }

    @Test
    void anOptionalPartCannotPutAValueIntoTheHost() {
        assertThat(App.failure(
                        "lead.router.routes: [{ path: '/a/{x}[/{y}]', redirect: 'https://example.com[/{y}]{x}' }]"))
                .contains("whose host holds no variable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/a/#", "/old/#", "/t/#/page"})
    void aPathThatGrowsTooLongWhenEncodedIsRefused(String path) {
        App.Reply reply = app.get(path.replace("#", "!".repeat(2750)), "Accept: text/html");

        assertThat(reply.status()).isEqualTo(414);
        assertThat(reply.body()).contains("sorry");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/list", "/old/5", "/new/5/"})
    void soIsAQueryThatLeavesNoRoomForOtherHeaders(String path) {
        assertThat(app.get(path + "?q=" + "a".repeat(8080)).status()).isEqualTo(414);
        assertThat(app.get(path + "?q=" + "a".repeat(7000)).status()).isIn(301, 308);
    }

    @Test
    void aLongPathDoesNotBreakTheLinkToItsOwnPage() {
        assertThat(app.get("/new/" + "!".repeat(2750)).body()).contains("here");
    }
}
