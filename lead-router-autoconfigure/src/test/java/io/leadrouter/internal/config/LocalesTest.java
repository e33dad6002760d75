package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code paths}, and the {@code locale} parameter as the locale of the request. */
class LocalesTest {

    private static final String YAML = """
            routes:
              - { paths: { en: /hello, es: /hola }, to: Echo::locale, name: hello }
              - { paths: { en: '/bye/{name}', es: '/adios/{name}' }, to: Echo::params, name: bye }
              - prefix: '[/{locale:en|es}]'
                defaults: { locale: en }
                routes:
                  - { paths: { en: /shop, es: /tienda }, to: Echo::locale, name: shop }
              - { paths: { en: /help, pt-BR: /ajuda }, host: '{locale}.example.com', to: Echo::locale, name: help }
              - /any[/{locale}] Echo::locale as any
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.paths(sorted("/hello", "es", "/hola")).to("Echo::locale").name("hello");
            routes.paths(sorted("/bye/{name}", "es", "/adios/{name}"))
                    .to("Echo::params")
                    .name("bye");
            routes.group()
                    .prefix("[/{locale:en|es}]")
                    .defaults(Map.of("locale", "en"))
                    .routes(site -> site.paths(sorted("/shop", "es", "/tienda"))
                            .to("Echo::locale")
                            .name("shop"));
            routes.paths(sorted("/help", "pt-BR", "/ajuda"))
                    .host("{locale}.example.com")
                    .to("Echo::locale")
                    .name("help");
            routes.bind("/any[/{locale}]").to("Echo::locale").name("any");
        }

        private static Map<String, String> sorted(String english, String locale, String path) {
            return new TreeMap<>(Map.of("en", english, locale, path));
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

    @ParameterizedTest
    @CsvSource({
        "/hello, en",
        "/hola, es",
        "/shop, en",
        "/en/shop, en",
        "/es/tienda, es",
        "/tienda, 404",
        "/es/shop, 404",
        "/any/de_CH, de-CH",
        "/any, fr",
        "/any/1, fr"
    })
    void thePathSetsTheLocaleAndTheHeaderIsTheFallback(String path, String answer) {
        assertThat(app.get(path, "Accept-Language: fr")).isEqualTo(answer);
    }

    @Test
    void aLinkTakesTheGivenLocaleThenTheInheritedOneThenTheFirst() {
        assertThat(app.linkFrom("/hola", "bye", "name=ana", "locale=en")).isEqualTo("/bye/ana");
        assertThat(app.linkFrom("/hola", "bye", "name=ana")).isEqualTo("/adios/ana");
        assertThat(app.linkFrom("/hola", "shop")).isEqualTo("/es/tienda");
        assertThat(app.linkFrom("/adios/ana", ".", "locale=en")).isEqualTo("/bye/ana");
        assertThat(app.link("shop", Map.of())).isEqualTo("/shop");
        assertThat(app.linkFrom("/hola", "hello", "locale=de")).contains("'locale' is \"de\"");
    }

    @Test
    void aLocaleInTheHostGoesWithItsPath() {
        assertThat(app.get("/ajuda", "Host: pt-br.example.com")).isEqualTo("pt-BR");
        assertThat(app.get("/ajuda", "Host: en.example.com")).isEqualTo("404");
        assertThat(app.link("help", Map.of("locale", "pt-BR"))).isEqualTo("https://pt-br.example.com/ajuda");
    }

    @Test
    void aPropertyNamesAnotherParameter() {
        try (App other = App.start("""
                lead.router:
                  locale-param: lang
                  routes:
                    - /{lang}/{locale} Echo::locale
                """, EchoController.class)) {
            assertThat(other.get("/de/es").body()).isEqualTo("de");
        }
    }

    @Test
    void aLocaleThatThePrefixRefusesIsAMistake() {
        assertThatThrownBy(() -> Router.of(routes ->
                        routes.group().prefix("/{locale:en|es}").routes(site -> site.paths(Map.of("de", "/hallo")))))
                .hasMessageContaining("LocalesTest.java:")
                .hasMessageContaining("does not accept 'de'");
    }
}
