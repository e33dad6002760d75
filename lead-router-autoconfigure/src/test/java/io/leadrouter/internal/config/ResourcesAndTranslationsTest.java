package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteResolver;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What resources and {@code translate} expand to. */
class ResourcesAndTranslationsTest {

    private static List<String> table(RouteConfigurer routes) {
        return Router.of(routes).routes().stream()
                .map(route -> route.name() + " " + route.template()
                        + (route.defaults().isEmpty() ? "" : " " + route.defaults()))
                .toList();
    }

    @Test
    void aResourceIsFreeOfItsClassName() {
        assertThat(table(routes -> {
                    routes.resource("account").only("show", "add").pathName("add", "open");
                    routes.resources("tickets")
                            .path("/help/issues")
                            .name("issues")
                            .only("index", "show")
                            .collection(all -> all.get("/search").to("Tickets::search"))
                            .routes(one -> one.post("/close").to("Tickets::close"));
                }))
                .containsExactly(
                        "account.add /account/open",
                        "account.show /account",
                        "issues.search /help/issues/search",
                        "issues.index /help/issues",
                        "issues.show /help/issues/{id}",
                        "issues.close /help/issues/{id}/close");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            /{locale:en|de|fr} =>  => /en/posts, /de/artikel, /fr/posts => /de/posts, /en/artikel
            /{locale:de} =>  => /de/artikel => /de/posts, /posts
            /{locale} =>  => /dex/posts, /de/artikel => /de/posts
            [/{locale:en|de}] =>  => /posts, /en/posts, /de/artikel => /artikel, /de/posts
            [/{locale:de}] =>  => /posts, /de/artikel => /artikel, /de/posts
            [/{locale:en|de}] => en => /posts, /de/artikel => /artikel, /de/posts
            [/{locale:en|de}] => de => /artikel, /en/posts => /posts, /de/posts
            """)
    void eachLocaleHasOnlyItsOwnPathInBothDirections(String prefix, String byDefault, String found, String unknown) {
        Router router = Router.of(routes -> routes.group()
                .prefix(prefix)
                .defaults(byDefault == null ? Map.of() : Map.of("locale", byDefault))
                .translate("de", Map.of("posts", "artikel"))
                .routes(site -> site.get("/posts").to("Posts::index")));

        for (String path : found.split(", ", -1)) {
            assertThat(router.links()
                            .path(
                                    "posts.index",
                                    router.match("GET", path).orElseThrow().params()))
                    .isEqualTo(path);
        }
        assertThat(unknown.split(", ", -1))
                .allMatch(path -> router.match("GET", path).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            translate: { de: { pots: a } } => a segment of no route here. Did you mean 'posts'?
            translate: { fr: { posts: a } } => no route here has a {locale} that accepts it
            translate: { de: { posts: a/b } } => must be one segment
            translate: { de: posts } => takes a map of words
            find-by: { locle: slug } => Did you mean 'locale'?
            cache: pages => 'cache' keeps the answers
            """)
    void aSettingThatNoRouteUsesIsAMistake(String setting, String message) {
        assertThat(App.failure("lead.router.routes: [{ prefix: '/{locale:en|de}', " + setting
                        + ", routes: [{ path: /posts, view: a }] }]"))
                .contains("application.yml:1", message);
    }

    private record Adding(String from, String to) implements RouteResolver {
        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return Optional.ofNullable(params.get(from))
                    .filter(value -> !value.equals("no"))
                    .map(value -> Map.of(to, List.of(value)));
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return Optional.of(Map.of(from, ((List<?>) params.get(to)).get(0)));
        }
    }

    @Test
    void resolversOfAGroupAndAResourceBothApply() {
        Router router = Router.of(routes -> routes.group()
                .prefix("/{shop}")
                .resolver(new Adding("shop", "owner"))
                .routes(shop -> shop.resources("posts").only("index", "show").resolver(new Adding("id", "post"))));

        assertThat(router.match("GET", "/a/posts").orElseThrow().params()).containsOnlyKeys("shop", "owner");
        assertThat(router.match("GET", "/a/posts/1").orElseThrow().params())
                .containsOnlyKeys("shop", "owner", "id", "post");
        assertThat(Stream.of("/no/posts/1", "/a/posts/no"))
                .allMatch(path -> router.match("GET", path).isEmpty());
        assertThat(router.links().path("posts.show", Map.of("owner", List.of("a"), "post", List.of(1))))
                .isEqualTo("/a/posts/1");
    }
}
