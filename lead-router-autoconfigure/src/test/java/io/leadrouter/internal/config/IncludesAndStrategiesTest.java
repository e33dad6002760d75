package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteStrategy;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

/** Entries that stand for other entries, and names that stand for nothing. */
class IncludesAndStrategiesTest {

    private static final String YAML = """
            routes:
              - /first Echo::params as first
              - prefix: /in
                routes:
                  - include: ${dir}/routes/*.yml
                  - strategy: feeds
                    options: { formats: [rss, atom] }
              - include: optional:${dir}/absent.yml
              - /last Echo::params as last
            """;

    private static final Map<String, String> FILES = Map.of(
            "routes/b.yml", "routes: [ /b Echo::params as b ]",
            "routes/a.yml", "routes: [ /a Echo::params as a, { include: more/nested.yml, prefix: /nested } ]",
            "routes/more/nested.yml", "routes: [ /n Echo::params as n ]");

    record InJava(@Value("${dir}") String dir) implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.bind("/first").to("Echo::params").name("first");
            routes.group().prefix("/in").routes(in -> {
                in.include(dir + "/routes/*.yml");
                in.strategy("feeds", Map.of("formats", List.of("rss", "atom")));
            });
            routes.include("optional:" + dir + "/absent.yml");
            routes.bind("/last").to("Echo::params").name("last");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Strategies {
        @Bean
        RouteStrategy feeds() {
            return (routes, options) -> {
                if (!(options.get("formats") instanceof List<?> formats)) {
                    throw new IllegalArgumentException("'formats' must be a list.");
                }
                for (Object format : formats) {
                    routes.get("/feed." + format).to("Echo::params").defaults(Map.of("format", format));
                }
            };
        }

        @Bean
        RouteStrategy endless() {
            return (routes, options) -> routes.strategy("endless", options);
        }

        @Bean
        RouteStrategy careless() {
            return (routes, options) -> routes.get(options.get("path").toString());
        }
    }

    @Test
    void routesAreSplicedInWhereTheEntryStands() {
        try (Twins app = Twins.start(FILES, YAML, InJava.class, Strategies.class, EchoController.class)) {
            assertThat(app.yaml().router().routes())
                    .extracting(Route::template)
                    .containsExactly(
                            "/first", "/in/a", "/in/nested/n", "/in/b", "/in/feed.rss", "/in/feed.atom", "/last");
            assertThat(app.route("n").declaredAt()).endsWith("nested.yml:1");
            assertThat(app.get("/in/feed.atom")).isEqualTo("{format=atom}");
            assertThat(app.link("echo.params", Map.of("format", "atom"))).isEqualTo("/in/feed.atom");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Ordered {
        @Bean
        @Order(2)
        RouteConfigurer late() {
            return routes -> routes.get("/late").view("late");
        }

        @Bean
        @Order(1)
        RouteConfigurer early() {
            return routes -> routes.get("/early").view("early");
        }
    }

    @Test
    void configurersFollowTheYamlInTheirOrder() {
        try (App app = App.start("lead.router.routes: [ { path: /yaml, view: yaml } ]", Ordered.class)) {
            assertThat(app.router().routes()).extracting(Route::template).containsExactly("/yaml", "/early", "/late");
        }
    }

    @Test
    void whatIsMissingOrUnknownStopsStartupWithItsLine() {
        assertThat(App.failure(
                        Map.of(
                                "application.yml",
                                """
                lead.router:
                  scopes: { admin: { prefix: /admin } }
                  routes:
                    - include: missing.yml
                    - include: ${dir}/one.yml
                    - { path: /a, view: a, middleware: [nobody] }
                    - { path: /b, view: b, resolver: nobody }
                    - { scope: admni, routes: [ { path: /c, view: c } ] }
                    - strategy: feed
                    - { strategy: feeds, options: { formats: rss } }
                    - { path: /d, view: d, middleware: [feeds] }
                    - { path: /e, view: e, cache: pages }
                    - strategy: endless
                """,
                                "one.yml",
                                "routes: [ { include: two.yml } ]",
                                "two.yml",
                                "routes:\n  - include: one.yml"),
                        Strategies.class))
                .contains("application.yml:4: There is no file to include at 'missing.yml'")
                .containsPattern("two.yml:2: This include is circular: \\S*one.yml -> \\S*two.yml -> \\S*one.yml")
                .contains("application.yml:6: Unknown middleware 'nobody'")
                .contains("application.yml:7: Unknown resolver 'nobody'")
                .contains("application.yml:8: Unknown scope 'admni'. Did you mean 'admin'?")
                .contains("application.yml:9: Unknown strategy 'feed'. Did you mean 'feeds'?")
                .contains("application.yml:10: The strategy 'feeds' refuses its options: 'formats' must be a list.")
                .contains("application.yml:11: The bean 'feeds' is no middleware")
                .contains("application.yml:12: 'cache' keeps the answers of a 'resolver'")
                .contains("Does a strategy use itself?");
    }

    static class Mistaken implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.include("missing.yml");
            routes.get("/a").view("a").middleware("nobody");
            routes.get("/b").view("b").resolver("nobody");
            routes.scope("nobody").routes(scope -> scope.get("/c").view("c"));
            routes.strategy("nobody", Map.of());
        }
    }

    @Test
    void mistakesInJavaHaveTheirLinesToo() {
        String report = App.failure("", Mistaken.class);
        List<Integer> lines = Stream.of(
                        "There is no file",
                        "Unknown middleware",
                        "Unknown resolver",
                        "Unknown scope",
                        "Unknown strategy")
                .map(text -> Pattern.compile("IncludesAndStrategiesTest.java:(\\d+): " + text)
                        .matcher(report)
                        .results()
                        .findFirst())
                .map(found -> Integer.parseInt(
                        found.orElseThrow(() -> new AssertionError(report)).group(1)))
                .toList();
        assertThat(lines.stream().map(line -> line - lines.get(0))).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void aStrategyThatFailsIsNamedWithItsEntryAndKeepsItsCause() {
        assertThatThrownBy(() -> App.start("lead.router.routes: [ { strategy: careless } ]", Strategies.class)
                        .close())
                .hasStackTraceContaining("application.yml:1: The strategy 'careless' failed")
                .hasRootCauseInstanceOf(NullPointerException.class);
    }
}
