package io.leadrouter.it.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.leadrouter.Link;
import io.leadrouter.Router;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.leadrouter.test.RouteAssertions;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.accept.StandardApiVersionDeprecationHandler;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ApiVersionConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class RouteVersionsTest {

    private static final String USERS = """
lead.router.checks.captured-links: warn
lead.router.routes:
  - { path: /users/me, to: Accounts::baseline, version: 2+ }
  - { path: '/users/{name}', to: Accounts::any, name: user }
""";

    @RestController
    static class Accounts implements WebMvcConfigurer {

        @Override
        public void configureApiVersioning(ApiVersionConfigurer versions) {
            StandardApiVersionDeprecationHandler deprecations = new StandardApiVersionDeprecationHandler();
            deprecations.configureVersion("1.1").setSunsetLink(URI.create("https://example.com/sunset"));
            versions.useRequestHeader("Version")
                    .setVersionRequired(false)
                    .addSupportedVersions("1", "1.3", "2", "3")
                    .setDeprecationHandler(deprecations);
        }

        @GetMapping("/twin")
        String any() {
            return "any";
        }

        @GetMapping(path = "/twin", version = "1.1")
        String exact() {
            return "exact";
        }

        @GetMapping(path = "/twin", version = "2+")
        String baseline() {
            return "baseline";
        }
    }

    @Test
    void theHighestVersionUpToThatOfTheRequestWins() {
        String routes = """
lead.router.routes:
  - { path: /account, to: Accounts::exact, version: '1.1' }
  - { path: /account, to: Accounts::baseline, version: 2+ }
  - /account Accounts::any
  - { path: /new, to: Accounts::any, version: '4' }
""";
        try (Server server =
                Server.of(routes).beans(Accounts.class).with(Library.SPRINGDOC).start()) {
            List<String> outcomes = new ArrayList<>();
            for (String header :
                    List.of("A: b", "Version: 1", "Version: 1.1", "Version: 1.3", "Version: 3", "Version: 9")) {
                assertThat(outcome(server.get("/account", header)))
                        .as(header)
                        .isEqualTo(outcome(server.get("/twin", header)));
                outcomes.add(outcome(server.get("/account", header)));
            }
            assertThat(outcomes).containsExactly("any", "any", "exact, deprecated", "400", "baseline", "400");
            assertThat(server.get("/new", "Version: 4").status()).isEqualTo(200);
            assertThat(server.get("/v3/api-docs").body()).contains("/new");
        }
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void theDefaultVersionDecidesWhetherALinkIsCaptured(String byDefault, boolean reachable) {
        try (Server server = Server.of(USERS)
                .properties("spring.mvc.apiversion.default=" + byDefault)
                .beans(Accounts.class)
                .start()) {
            Link link = server.links().to("user").with("name", "me");

            assertThat(server.get(link.path()).body()).isEqualTo(reachable ? "any" : "baseline");
            assertThat(link.isReachable()).isEqualTo(reachable);
        }
    }

    @Test
    void aLinkIsJudgedByTheVersionInItsQuery() {
        try (Server server = Server.of(USERS)
                .properties("spring.mvc.apiversion.default=2", "spring.mvc.apiversion.use.query-parameter=v")
                .beans(Accounts.class)
                .start()) {
            Link link = server.links().to("user").with("name", "me");

            assertJudged(server, link.query("v", 1), "any");
            assertJudged(server, link.query("v", 3), "baseline");
            assertJudged(server, link, "baseline");
            assertThat(server.bean(Router.class).explain("GET", "/twin?v=1.1").toString())
                    .contains("answered by Accounts::exact");
        }
    }

    @Test
    void aLinkIsJudgedByTheVersionInItsPath() {
        try (Server server = Server.of(USERS.replace("/users/me", "'/{v}/me'").replace("/users/", "/{v}/"))
                .properties("lead.router.base-path=/api", "spring.mvc.apiversion.use.path-segment=1")
                .beans(Accounts.class)
                .start()) {
            Link link = server.links().to("user").with("name", "me");

            assertJudged(server, link.with("v", "v1"), "any");
            assertJudged(server, link.with("v", "v2"), "baseline");
            assertThat(link.with("v", "none").path()).isEqualTo("/api/none/me");
        }
    }

    @Test
    void theVersionInTheUrlCountsAlsoForARouteThatNamesOne() {
        try (Server server = Server.of(
                        "lead.router.routes: [{ path: '/{v}/me', to: 'Accounts::any', version: '2', name: user }]")
                .properties("spring.mvc.apiversion.use.path-segment=0")
                .beans(Accounts.class)
                .start()) {
            Router router = server.bean(Router.class);

            assertJudged(server, server.links().to("user").with("v", "v2"), "any");
            assertThat(server.get("/v1/me").status()).isEqualTo(404);
            assertThat(server.links().to("user").with("v", "v1").isReachable()).isFalse();
            assertThat(router.explain("GET", "/v1/me").toString())
                    .contains("no route matches", "it takes the API version 2");
            RouteAssertions.assertThat(router).routesBack();
        }
    }

    static class OwnResolver implements WebMvcConfigurer {
        @Override
        public void configureApiVersioning(ApiVersionConfigurer versions) {
            versions.useVersionResolver(request -> request.getServletPath().split("/", -1)[1]);
        }
    }

    @Test
    void aResolverOfTheApplicationsOwnIsNotGuessedAt() {
        try (Server server = Server.of(USERS.replace("/users/me", "'/{v}/me'").replace("/users/", "/{v}/"))
                .properties("spring.mvc.apiversion.default=2")
                .beans(Accounts.class, OwnResolver.class)
                .start()) {
            Link link = server.links().to("user").with("name", "me").with("v", "v1");

            assertThat(server.get(link.path()).body()).isEqualTo("any");
            assertThat(link.isReachable()).isTrue();
        }
    }

    private static void assertJudged(Server server, Link link, String action) {
        assertThat(server.get(link.path()).body()).isEqualTo(action);
        assertThat(link.isReachable()).isEqualTo(action.equals("any"));
        assertThat(server.bean(Router.class).explain("GET", link.path()).toString())
                .contains(action.equals("any") ? "matches user" : "matches accounts.baseline");
    }

    @ParameterizedTest
    @CsvSource({"1.1, 2+, true", "2+, 2+, false", "1.1, 3, true", "3, 2+, false"})
    void aLockFileNoticesAVersionThatIsTurnedAway(String was, String is, boolean breaks, @TempDir Path folder) {
        String routes = "lead.router.routes: [{path: /account, to: 'Accounts::any', version: '%s'}]";
        String header = "Version: " + was.replace("+", "");
        Path lock;
        try (Server server =
                Server.of(routes.formatted(was)).beans(Accounts.class).start()) {
            assertThat(server.get("/account", header).status()).isEqualTo(200);
            lock = server.writeLock(folder);
        }
        try (Server server =
                Server.of(routes.formatted(is)).beans(Accounts.class).start()) {
            Throwable finding = catchThrowable(
                    () -> RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(lock));

            assertThat(server.get("/account", header).status()).isEqualTo(breaks ? 404 : 200);
            if (breaks) {
                assertThat(finding).hasMessageContaining("Broken: GET /account");
            } else {
                assertThat(finding).isNull();
            }
        }
    }

    private static String outcome(Reply reply) {
        return reply.status() != 200
                ? String.valueOf(reply.status())
                : reply.body() + (reply.header("Link") == null ? "" : ", deprecated");
    }

    @RestController
    @CrossOrigin
    static class Orders implements WebMvcConfigurer {

        @Override
        public void configureApiVersioning(ApiVersionConfigurer versions) {
            versions.useQueryParam("v").setVersionRequired(false);
        }

        @PutMapping(path = "/orders", version = "1")
        String first() {
            return "first";
        }

        String second() {
            return "second";
        }

        String third() {
            return "third";
        }
    }

    @Test
    void laterVersionsCanBeRoutedBesideAnAnnotatedOne() {
        String routes = """
lead.router.routes:
  - { path: /orders, methods: [PUT], to: Orders::second, version: '2' }
  - { path: /orders, methods: [PUT], to: Orders::third, version: '3' }
""";
        try (Server server = Server.of(routes).beans(Orders.class).start()) {
            assertThat(Stream.of(1, 2, 3)
                            .map(version -> server.send("PUT", "/orders?v=" + version, "")
                                    .body()))
                    .containsExactly("first", "second", "third");
            assertThat(server.send(
                                    "OPTIONS",
                                    "/orders?v=3",
                                    "",
                                    "Origin: http://other.test",
                                    "Access-Control-Request-Method: PUT")
                            .status())
                    .isEqualTo(200);
        }
    }
}
