package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

public class JavaExportTest {

    @TempDir
    Path folder;

    private final MockEnvironment environment = new MockEnvironment();

    @BeforeEach
    void chooseTheClass() {
        environment.setProperty("lead.router.typed-links.java-class", "app.AppLinks");
        environment.setProperty("lead.router.typed-links.java-source-root", folder.toString());
    }

    @Test
    void parametersTakeTheirTypesFromTheAction() throws Exception {
        String yaml = """
                lead.router.routes:
                  - GET /days/{day}/{date}[/{ids}]* Things::day
                  - GET /search Things::search
                  - POST /search Things::upload
                  - GET /clash/{link}/{hidden}[/{kind}] Things::clash
                  - { paths: { en: /hello, es: /hola }, view: hello, name: hello }
                  - { path: '/{locale}/p/{id}', host: '{tenant}.example.com', persist: locale, view: p, name: p }
                """;
        try (App app = App.start(yaml, ThingsController.class)) {
            String source = export(app.router());

            assertThat(source)
                    .contains(
                            "thingsDay(DayOfWeek day, LocalDate date)",
                            "ids(@Nullable List<Long> value)",
                            "thingsSearch(String q)",
                            "page(@Nullable Integer value)",
                            "thingsUpload()",
                            "thingsClash(JavaExportTest.Link link, Object hidden)",
                            "kind(JavaExportTest.@Nullable Link value)",
                            "p(String id)")
                    .doesNotContain("Model", "MultipartFile");
            assertThat(call(
                            app.links(),
                            "l.thingsDay(java.time.DayOfWeek.MONDAY, java.time.LocalDate.of(2024, 2, 3), o -> o.ids(java.util.List.of(1L, 2L)))",
                            "l.thingsSearch(\"a b\", o -> o.page(2).tags(java.util.List.of(\"x\", \"y\")))",
                            "l.hello(o -> o.locale(\"es\"))",
                            "l.p(\"5\", o -> o.locale(\"de\").tenant(\"acme\"))"))
                    .containsExactly(
                            "/days/MONDAY/20240203/1/2",
                            "/search?q=a%20b&page=2&tags=x&tags=y",
                            "/hola",
                            "https://acme.example.com/de/p/5");
        }
    }

    @Test
    void annotatedMethodsAreExportedOnRequest() throws Exception {
        String yaml = """
    lead.router.base-path: /v1
    lead.router.routes:
      - { path: /taken, view: v, name: notes.clash }
      - { path: /en, methods: GET, params: lang=en, to: Notes::help }
      - { path: /de, methods: GET, params: lang=de, to: Notes::help }
    """;
        try (App app = App.start(yaml, NotesController.class)) {
            assertThat(export(app.router())).doesNotContain("notesSave");
            environment.setProperty("lead.router.typed-links.annotated", "true");

            assertThat(export(app.router()))
                    .contains("notesSave(long id)", "notesSearch(String q)", "lang(@Nullable String value)")
                    .doesNotContain("mode", "basicError");
            assertThat(call(
                            app.links(),
                            "l.notesSave(5)",
                            "l.saveNote(5)",
                            "l.notesSearch(\"a\")",
                            "l.notesHelp(o -> o.lang(\"de\"))",
                            "l.notesClash()",
                            "l.ioLeadrouterInternalToolsJavaExportTestNotesControllerClash()"))
                    .containsExactly(
                            "/notes/5", "/notes/5", "/notes?q=a&mode=all", "/v1/de?lang=de", "/v1/taken", "/clash");
        }
    }

    @Test
    void keywordsAndCollidingNamesCompile() throws Exception {
        Router router = Router.of(routes -> {
            List.of("new", "toString", "a.b", "a-b", "a_b", "aB", "404", "café", "首页", "_", "links", "yield")
                    .forEach(name -> routes.get("/" + name + "[/{class}]").name(name));
            routes.get("/k/{class}/{links}/{options}/{a_b}/{aB}[/{link}[/{equals}]]")
                    .name("k");
        });
        export(router);

        assertThat(call(
                        router.links(),
                        "l.new_(o -> o.class_(\"x\"))",
                        "l.toString_()",
                        "l.a_b_()",
                        "l.a$2d$b_()",
                        "l.aB_()",
                        "l.n404()",
                        "l.cafe()",
                        "l.k(\"1\", \"2\", \"3\", \"4\", \"5\", o -> o.link(\"6\").equals_(\"7\"))"))
                .containsExactly(
                        "/new/x", "/toString", "/a.b", "/a-b", "/aB", "/404", "/caf%C3%A9", "/k/1/2/3/4/5/6/7");
    }

    @Test
    void templatesAndParameterNamesStayText() throws Exception {
        Router router = Router.of(routes -> {
            routes.get("/a[/{x}]*/b/\\\\u000a/\\}@<b>\"").name("odd");
            routes.get("/one").to("Pages::show").defaults(Map.of("a\"\\u0022\n", "1"));
            routes.get("/two").to("Pages::show").defaults(Map.of("a\"\\u0022\n", "2"));
        });
        export(router);

        assertThat(call(router.links(), "l.odd()", "l.pagesShow(o -> o.aU0022(\"2\"))"))
                .containsExactly(router.links().path("odd"), "/two");
    }

    @Test
    void theClassMayHaveTheNameOfATypeThatItUses() throws Exception {
        environment.setProperty("lead.router.typed-links.java-class", "app.Link");
        Exports.write(Router.of(routes -> routes.get("/[{a}]").name("home")), environment);

        assertThat(compile(folder.resolve("app/Link.java"))).isEmpty();
    }

    @Test
    void aRenamedRouteBreaksItsCallers() throws Exception {
        export(Router.of(routes -> routes.get("/").name("start")));

        assertThat(compile(file(), caller("l.home()"))).contains("home()");
    }

    @Test
    void anExportIsStaleOnlyWhenItsCodeDiffers() throws IOException {
        Router router = Router.of(routes -> routes.get("/posts/{id}").name("post"));
        assertThatThrownBy(() -> assertThat(router).hasCurrentExports(environment))
                .hasMessageContainingAll("AppLinks.java does not exist", "--lead.router.export");

        String link = "import io.leadrouter.Link;\n";
        Files.writeString(
                file(),
                "/* A licence. */\n"
                        + export(router)
                                .replace(link, "")
                                .replace("Component;\n", "Component;\n" + link)
                                .replace(").with(", ")\n\t.with(")
                                .replace("\n", "\r\n"));

        assertThat(router).hasCurrentExports(environment);
        assertThatThrownBy(() -> assertThat(
                                Router.of(routes -> routes.get("/posts/{key}").name("post")))
                        .hasCurrentExports(environment))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("is stale", "post(String id)", "post(String key)");
    }

    @Test
    void theOrderOfRoutesChangesNothing() throws IOException {
        assertThat(export(Router.of(routes ->
                        List.of("a", "b").forEach(name -> routes.get(name).name(name)))))
                .isEqualTo(export(Router.of(routes ->
                        List.of("b", "a").forEach(name -> routes.get(name).name(name)))));
    }

    @Test
    void aFileThatSomebodyWroteIsNotReplaced() throws IOException {
        Files.createDirectories(file().getParent());
        Files.writeString(file(), "class AppLinks {}");

        assertThatThrownBy(() -> export(Router.of(routes -> {}))).hasMessageContaining("is left alone");
        assertThat(file()).hasContent("class AppLinks {}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Links", "app.new.Links", "app/Links.java", "app.Links.java", "app..Links"})
    void aBadClassNameIsRefused(String name) {
        environment.setProperty("lead.router.typed-links.java-class", name);

        assertThatThrownBy(() -> export(Router.of(routes -> {}))).hasMessageContainingAll("java-class", name);
    }

    @Test
    void withoutPropertiesNothingCountsAsCurrent() {
        assertThatThrownBy(() -> assertThat(Router.of(routes -> {})).hasCurrentExports(new MockEnvironment()))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Set lead.router.typed-links.java-class");
    }

    private Path file() {
        return folder.resolve("app/AppLinks.java");
    }

    private String export(Router router) throws IOException {
        Exports.write(router, environment);
        return Files.readString(file());
    }

    private Path caller(String... calls) throws IOException {
        return Files.writeString(folder.resolve("Caller.java"), """
                public class Caller {
                    public static String[] call(io.leadrouter.LinkGenerator generator) {
                        app.AppLinks l = new app.AppLinks(generator);
                        return new String[] {%s.path()};
                    }
                }
                """.formatted(String.join(".path(), ", calls)));
    }

    private String[] call(LinkGenerator links, String... calls) throws Exception {
        assertThat(compile(file(), caller(calls))).isEmpty();
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            return (String[]) loader.loadClass("Caller")
                    .getMethod("call", LinkGenerator.class)
                    .invoke(null, links);
        }
    }

    /** Returns what javac says, with all its warnings on. */
    private String compile(Path... files) {
        List<String> arguments = new ArrayList<>(List.of(
                "-Xlint:all,-classfile,-path",
                "-Xdoclint:all,-missing",
                "-proc:none",
                "-encoding",
                "US-ASCII",
                "-classpath",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        List.of(files).forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));
        return said.toString(StandardCharsets.UTF_8);
    }

    public enum Link {
        HARD
    }

    enum Hidden {
        ONE
    }

    @RestController
    static class ThingsController {

        public void day(
                @PathVariable DayOfWeek day,
                @PathVariable @DateTimeFormat(pattern = "yyyyMMdd") LocalDate date,
                @PathVariable long[] ids,
                Model model) {}

        public void search(
                @RequestParam("q") String words,
                @RequestParam Optional<Integer> page,
                @RequestParam(required = false) Set<String> tags) {}

        public void upload(@RequestParam String title, @RequestParam MultipartFile file) {}

        public void clash(@PathVariable Link link, @PathVariable Hidden hidden, @PathVariable Optional<Link> kind) {}
    }

    @RestController
    static class NotesController {
        @RequestMapping(
                path = "/notes/{id}",
                method = {RequestMethod.PUT, RequestMethod.PATCH},
                name = "saveNote")
        void save(@PathVariable long id) {}

        @GetMapping(
                path = "/notes",
                params = {"q", "mode=all"})
        void search() {}

        @GetMapping("/clash")
        void clash() {}

        public void help() {}
    }
}
