package io.leadrouter.internal.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.leadrouter.support.App;
import io.leadrouter.support.Controllers;
import io.leadrouter.support.Reloading;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** An included file, as people write and save it. */
class RouteFilesTest {

    private static final String CLEAN = """
            routes:
              - GET /café Pages::home as home
              - path: /posts/{id}
                methods: [GET, POST]
                to: Posts::view
            """;

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(Map.of("routes.yml", CLEAN, "application.yml", """
                word: café
                loop: ${loop}
                lead.router:
                  scopes.admin.prefix: /admin
                  routes:
                    - include: ${dir}/routes.yml
                """), Controllers.all());
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static Stream<Arguments> sameFiles() {
        return Stream.of(
                arguments("BOM", "\ufeff" + CLEAN),
                arguments("CRLF", CLEAN.replace("\n", "\r\n")),
                arguments("CR", CLEAN.replace("\n", "\r")),
                arguments("UTF-16LE", ("\ufeff" + CLEAN).getBytes(UTF_16LE)),
                arguments("UTF-16BE", ("\ufeff" + CLEAN).getBytes(UTF_16BE)),
                arguments("lower case", CLEAN.replace("GET", "get").replace("POST", "Post")),
                arguments("spaces", CLEAN.replace(" Pages", "  \t Pages").replace("\n", "  \n")),
                arguments("no-break spaces", CLEAN.replace(" as ", "\u00a0as ").replace("view", "view\u00a0")),
                arguments("empty entries", CLEAN.replace("routes:\n", "routes:\n  -\n  - ''\n  - {}\n") + "  -\n"),
                arguments("one value for a list", CLEAN.replace("[GET, POST]", "GET, POST")),
                arguments("bars", CLEAN.replace("[GET, POST]", "GET | POST")),
                arguments("just a list", CLEAN.replace("routes:\n", "")),
                arguments("as in application.yml", CLEAN.replace("routes:", "lead.router.routes:")),
                arguments("two documents", CLEAN.replace("  - path", "---\nroutes:\n  - path")),
                arguments(
                        "keys in other spellings",
                        CLEAN.replace("methods", "Methods").replace("routes", "Routes")),
                arguments("placeholders", CLEAN.replace("café", "${word}").replace("/posts", "${unset:/posts}")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sameFiles")
    void givesTheSameTable(String variant, Object content) {
        assertThat(Reloading.problems(app, "routes.yml", content)).isEmpty();
        assertThat(Reloading.table(app.router())).containsExactly("GET /café home", "GET|POST /posts/{id} posts.view");
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("{ path: /a, to: Pages::home, nmae: a }", "Unknown key 'nmae'. Did you mean 'name'?"),
                arguments("{ paht: /a, to: Pages::home }", "Unknown key 'paht'. Did you mean 'path'?"),
                arguments("{ path: /a, to: Pages::home, route: a }", "Unknown key 'route'."),
                arguments("{ routes: [ { routes: [ { path: /a, veiw: a } ] } ] }", "Did you mean 'view'?"),
                arguments("{ resoures: posts, routes: [] }", "Did you mean 'resources'?"),
                arguments("{ path: /a, routes: [] }", "does not belong on a group. Did you mean 'prefix'?"),
                arguments("{ to: Pages::home }", "needs one of 'path'"),
                arguments("GET /a Pagse::home", "Unknown controller 'Pagse'. Did you mean 'Pages'?"),
                arguments("GET /a Pages::hoem", "Did you mean 'home'?"),
                arguments("GTE /a Pages::home", "Unknown HTTP method 'GTE'. Did you mean 'GET'?"),
                arguments("GET /a Pages::home named a", "has a word too many"),
                arguments("GET Pages::home", "has no template"),
                arguments("GET /a", "has no target"),
                arguments("GET /a/{id Posts::view", "never closed"),
                arguments("GET /a/{di} Posts::view", "requires the @PathVariable 'id'"),
                arguments("GET /a[/{id}] Posts::view", "which is optional"),
                arguments("GET /a Pages::home as first", "Duplicate name 'first': the route at routes.yml:2"),
                arguments("{ scope: amdin, routes: [ GET /a Pages::home ] }", "Did you mean 'admin'?"),
                arguments("{ path: /a, view: a, middleware: stafOnly }", "Did you mean 'staffOnly'?"),
                arguments("{ include: nothing.yml }", "There is no file to include at 'nothing.yml'"),
                arguments("{ include: routes.yml }", "circular"),
                arguments("{ path: '/a/{id}', view: a, where: { id: [a-z] } }", "YAML read a list"),
                arguments("{ path: {id}, view: a }", "YAML read a map"),
                arguments("{ path: /a, view: a, defaults: { locale: no } }", "YAML reads no as false"),
                arguments("{ path: /a, view: a, defaults: { code: 010 } }", "YAML reads 010 as 8"),
                arguments("{ path: /a, view: a, defaults: { v: 1.10 } }", "YAML reads 1.10 as 1.1"),
                arguments("{ paths: { en: /a, no: /b }, view: a }", "does not read the key no as text"),
                arguments("{ path: /a, view: a, defaults: { 404: x } }", "Put it in quotes: '404'"),
                arguments("{ path: {{id}}, view: a }", "Put the template in quotes"),
                arguments("{ path: /a, view: a, methods: GET, POST }", "a comma ends a value"),
                arguments("{ path: /a, view:a }", "needs a space after the colon"),
                arguments("{ path: /a, view: a, where: 'id:1' }", "takes a map"),
                arguments("{ path: /a, view: a, signed: maybe }", "is true or false"),
                arguments("GET /a: Pages::home", "needs quotes around it"),
                arguments("[/a]", "YAML read this entry as a list"),
                arguments("GET /a/${id} Posts::view", "No property gives a value to ${id}"),
                arguments("GET /${loop} Pages::home", "Circular placeholder"),
                arguments("{ path: /a, view: a, view: b }", "duplicate key view"),
                arguments("[/{locale}]/a Pages::home", "Bad YAML"),
                arguments("{ path: \"/{id:\\d+}\", view: a }", "Bad YAML"),
                arguments("GET /a\u0001 Pages::home", "U+0001"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void oneMistakeIsOneProblem(String entry, String expected) {
        assertThat(Reloading.problems(app, "routes.yml", "routes:\n  - GET / Pages::home as first\n  - " + entry))
                .singleElement()
                .asString()
                .startsWith("routes.yml:3: ")
                .contains(expected);
    }

    @Test
    void aRouteThatCannotBeReadIsNotAlsoReportedAsMissing() {
        assertThat(Reloading.problems(app, "routes.yml", """
                - GET /new Pages::home az new
                - { path: /old, redirect: new }
                """))
                .singleElement()
                .asString()
                .contains("a word too many");
    }

    @Test
    void aMisspeltKeyHidesNoMistakeBelowIt() {
        assertThat(Reloading.problems(app, "routes.yml", """
                - prefx: /a
                  rotues:
                    - GET /b Pages::hoem
                """))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("routes.yml:1: Unknown key 'prefx'"),
                        second -> assertThat(second).contains("Unknown key 'rotues'"),
                        third -> assertThat(third).startsWith("routes.yml:3: ").contains("'hoem'"));
    }

    @Test
    void anotherEncodingIsNamedWithItsLine() {
        assertThat(Reloading.problems(app, "routes.yml", CLEAN.getBytes(ISO_8859_1)))
                .singleElement()
                .asString()
                .startsWith("routes.yml:2: The file is not in UTF-8");
        assertThat(Reloading.problems(app, "routes.yml", CLEAN.replace('é', 'e').getBytes(UTF_16LE)))
                .singleElement()
                .asString()
                .startsWith("routes.yml:1: The file is not in UTF-8");
    }

    @Test
    void anEntryThatIsIndentedUnlikeItsListIsToldSo() {
        for (String indent : List.of("", "    ")) {
            app.write(
                    "routes.yml",
                    "routes:\n  - GET /a Pages::view\n" + indent + "- { path: '/b[/{c}]', redirect: /a }\n");
            assertThatException()
                    .isThrownBy(app.router()::reload)
                    .withMessageContainingAll("routes.yml:3", "Indent each entry");
        }
    }

    @Test
    void aNoBreakSpaceThatBreaksTheSyntaxIsNamed() {
        app.write("routes.yml", CLEAN.replace("path: ", "path:\u00a0"));
        assertThatException().isThrownBy(app.router()::reload).withMessageContaining("Line 3 has a no-break space");
    }

    @Test
    void aProfileIsNotSilentlyIgnored() {
        assertThat(Reloading.problems(app, "routes.yml", """
                spring.config.activate.on-profile: dev
                lead.router.routes: [ GET /debug Pages::home ]
                """))
                .singleElement()
                .asString()
                .contains("holds only 'routes'");
    }

    @Test
    void aMapOfRoutesIsRefusedSinceItHasNoOrder() {
        assertThat(Reloading.problems(app, "routes.yml", "routes:\n  home: GET / Pages::home"))
                .singleElement()
                .asString()
                .contains("'routes' is a list");
    }

    @Test
    void commasOfARegexAndEscapedDollarsStay() {
        assertThat(Reloading.problems(app, "routes.yml", """
                routes:
                  - routes: GET /a/{id:\\d{1,3}} Posts::view
                  - GET /price/\\${id} Posts::view
                """)).isEmpty();
        assertThat(app.get("/a/123").body()).isEqualTo("post 123");
        assertThat(app.get("/price/$5").body()).isEqualTo("post 5");
    }

    @Test
    void thousandsOfEntriesKeepTheirOrderAndLines() {
        String file = IntStream.range(0, 5000)
                .mapToObj(
                        i -> "- { path: '/r" + i + "/{id}', to: Posts::view, name: r" + i + ", defaults: { n: 1 } }\n")
                .collect(Collectors.joining());
        assertThat(Reloading.problems(app, "routes.yml", file)).isEmpty();
        List<String> table = Reloading.table(app.router());
        assertThat(table).hasSize(5000).endsWith(" /r4998/{id} r4998", " /r4999/{id} r4999");
        assertThat(app.router().route("r4321").orElseThrow().declaredAt()).endsWith("routes.yml:4322");
    }

    @Test
    void aMergeConflictIsNamed() {
        String conflict =
                "routes:\n<<<<<<< HEAD\n  - { path: /a, view: a }\n=======\n  - { path: /b, view: b }\n>>>>>>> other\n";

        assertThat(App.failure(Map.of(
                        "application.yml",
                        "lead.router.routes: [{ include: '${dir}/more.yml' }]",
                        "more.yml",
                        conflict)))
                .contains("more.yml:2: The file has a merge conflict");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void anEmptyFileAndDecomposedUnicodeGetAWarning(CapturedOutput output) {
        App.start(Map.of(
                        "application.yml", "lead.router.routes: [{ include: '${dir}/more/*.yml' }]",
                        "more/empty.yml", "# nothing yet\n",
                        "more/meant.yml", "routes: []",
                        "more/accent.yml",
                                "routes:\n  - { path: /caf\u00e9, view: a }\n  - { path: /cafe\u0301s, view: a }"))
                .close();

        assertThat(output)
                .containsOnlyOnce("The included file has no routes")
                .contains("empty.yml: The included")
                .containsOnlyOnce("decomposed Unicode")
                .contains("accent.yml:3: The path");
    }
}
