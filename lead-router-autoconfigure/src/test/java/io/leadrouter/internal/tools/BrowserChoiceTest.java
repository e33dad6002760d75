package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.Environment;
import org.springframework.mock.env.MockEnvironment;

/** What goes into the TypeScript module. These tests need no Node. */
class BrowserChoiceTest {

    private static App app;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        app = App.start("""
                lead.router:
                  signing.keys: [0123456789abcdef0123456789abcdef]
                  scopes: { api: { prefix: /api }, v2: { prefix: /v2 }, apiary: { prefix: /bees } }
                  routes:
                    - { path: /, view: v, name: home }
                    - { path: /posts, view: v, name: posts.index }
                    - { scope: apiary, routes: [{ path: /, view: v, name: hive }] }
                    - scope: api
                      routes:
                        - { path: /open, view: v, name: open }
                        - { scope: v2, routes: [{ path: /open, view: v, name: open }] }
                        - { path: /private1, view: v, name: signed, signed: true }
                        - { path: '/private2/{a}', view: v, name: sealed, sealed: [a] }
                        - { path: '/private3/{name}', view: v, name: resolved, resolver: users }
                        - { path: '/private4/{code}', view: v, name: coded }
                        - { path: '/private5/{a:(.)\\1}', view: v, name: twice }
                        - { path: '/private6/{a:a*+b}', view: v, name: possessive }
                """, EndpointTest.Resolvers.class, RoutesBackTest.LossyCodec.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({"home, home", "'posts.*,home', home postsIndex", "api, apiOpen apiV2Open", "api.v2, apiV2Open"})
    void onlyWhatIsChosenGoes(String browser, String functions) throws IOException {
        Exports.write(app.router(), choosing(browser));

        assertThat(Pattern.compile("export function (\\w+)")
                        .matcher(Files.readString(file()))
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly(functions.split(" "));
    }

    @Test
    void whatOnlyTheServerCanWriteLeavesNoTrace() {
        String report = Exports.write(app.router(), choosing("*"));

        assertThat(file()).content().doesNotContain("private", "api.signed", "application.yml");
        assertThat(report)
                .contains("it is signed", "it has sealed values", "it has a resolver", "it has a codec")
                .contains("Left out api.twice", "Left out api.possessive");
    }

    @ParameterizedTest
    @CsvSource({
        "'', none goes unasked",
        "hom, Did you mean 'home'?",
        "posts, matches no route name",
        "'home,api.signed', it is signed",
        "api.s*, chooses only routes"
    })
    void aChoiceThatCannotBeMetWritesNothing(String browser, String message) {
        assertThatThrownBy(() -> Exports.write(app.router(), choosing(browser))).hasMessageContaining(message);
        assertThat(file()).doesNotExist();
    }

    @Test
    void aChangedRegexIsStaleButAnotherStyleIsNot() throws IOException {
        List<Router> routers = List.of("[a-f]{2}|x\\d+", "[a-f]{2}|x\\d+", "[a-f]{2}").stream()
                .map(regex ->
                        Router.of(routes -> routes.get("/{a:" + regex + "}").name("a")))
                .toList();
        Exports.write(routers.get(0), choosing("a"));
        Files.writeString(file(), Files.readString(file()).replace('"', '\'').replace(";\n", "\n"));

        assertThat(routers.get(1)).hasCurrentExports(choosing("a"));
        assertThatThrownBy(() -> assertThat(routers.get(2)).hasCurrentExports(choosing("a")))
                .hasMessageContaining("links.ts is stale");
    }

    private Path file() {
        return folder.resolve("links.ts");
    }

    private Environment choosing(String browser) {
        return new MockEnvironment()
                .withProperty("lead.router.typed-links.typescript-file", file().toString())
                .withProperty("lead.router.typed-links.browser", browser);
    }
}
