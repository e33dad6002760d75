package io.leadrouter.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.web.accept.StandardApiVersionDeprecationHandler;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ApiVersionConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class RouteVersionsTest {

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
