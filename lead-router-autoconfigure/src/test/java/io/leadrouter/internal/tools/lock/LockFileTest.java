package io.leadrouter.internal.tools.lock;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteResolver;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class LockFileTest {

    private static final Path FORMAT_1 = Path.of("src/test/resources/lock/format-1.lock");
    private static final Path FORMAT_3 = Path.of("src/test/resources/lock/format-3.lock");
    private static final Path FORMAT_2 = Path.of("src/test/resources/lock/format-2.lock");
    private static final String KEY = "an example key that is long enough";

    private static final String ROUTES = """
            lead:
              router:
                signing: { keys: [an example key that is long enough] }
                scopes:
                  admin: { prefix: /admin, action-prefix: admin, host: '{tenant:[a-z]+}.example.com', scheme: https }
                routes:
                  - GET /posts/{id:\\d+}[/{slug}] Pages::view as post
                  - { path: '/tags[/{tags}]*', methods: [GET], to: Pages::tags, defaults: { tags: [a, b c], page: 1 } }
                  - { path: /posts, methods: [POST, PUT], to: Pages::save, params: [a=1, '!b'], headers: [X-A], consumes: [text/plain], produces: [text/html] }
                  - { path: '/über uns', view: about }
                  - { path: '/p/{id:\\d+}', methods: [GET], redirect: post }
                  - { path: '/u/{name}', methods: [GET], redirect: 'Users::profile', status: 302 }
                  - { path: '/by/{slug}', methods: [GET], to: Pages::bySlug, resolver: slugs }
                  - { path: '/leave/{email:.+@.+}', methods: [GET], to: Pages::leave, signed: true, sealed: [email], name: leave }
                  - scope: admin
                    routes:
                      - GET /pages Pages::index
            spring.web.resources.add-mappings: false
            """;

    @RestController
    static class PagesController {
        public String view(@PathVariable long id) {
            return "view";
        }

        public String tags() {
            return "tags";
        }

        public String save() {
            return "save";
        }

        public String bySlug() {
            return "slug";
        }

        public String leave() {
            return "left";
        }

        public String adminIndex() {
            return "index";
        }

        public String other() {
            return "other";
        }
    }

    @RestController
    static class UsersController {
        @GetMapping("/users/{name}")
        public String show(@PathVariable String name) {
            return name;
        }

        @GetMapping(path = "/users/{id}", params = "byId")
        public String show(@PathVariable long id) {
            return "id";
        }

        @GetMapping("/users/{name}/profile")
        public String profile(@PathVariable String name) {
            return name;
        }

        @GetMapping("/files/{*path}")
        public String file(@PathVariable String path) {
            return path;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Resolvers {
        @Bean
        RouteResolver slugs() {
            return new Declining();
        }

        @Bean
        RouteResolver titles() {
            return new Declining();
        }
    }

    private static final class Declining implements RouteResolver {
        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return Optional.empty();
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return Optional.empty();
        }
    }

    private static App app;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        app = start(ROUTES);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static App start(String yaml) {
        return App.start(yaml, PagesController.class, UsersController.class, Resolvers.class);
    }

    private Path write(App from) {
        Path file = folder.resolve("routes.lock");
        new LockFile(file).write(DefaultRouter.behind(from.router()).snapshot(), from.bean(Environment.class));
        return file;
    }

    private static List<String> ownLines(Path lock) throws IOException {
        return Files.readAllLines(lock).stream()
                .filter(line -> !line.contains("handler=error-page")
                        && !line.startsWith("library")
                        && !line.startsWith("opaque")
                        && !line.startsWith("files"))
                .toList();
    }

    /** The fixture stays as it is for good. What libraries map differs between their versions, and is not in it. */
    @Test
    void format3IsWrittenAndAllFormatsAreRead() throws IOException {
        Path file = write(app);

        assertThat(ownLines(file)).isEqualTo(Files.readAllLines(FORMAT_3));
        assertThat(Files.readString(file))
                .doesNotContain(KEY, System.getProperty("java.io.tmpdir") + "/app", "application.yml");
        assertThat(app.router())
                .keepsUrlsOf(FORMAT_1)
                .keepsUrlsOf(FORMAT_2)
                .keepsUrlsOf(FORMAT_3)
                .keepsUrlsOf(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAndCrlfReadTheSame(String charset) throws IOException {
        Path file = Files.writeString(
                folder.resolve("routes.lock"),
                "\uFEFF" + String.join("\r\n", Files.readAllLines(FORMAT_1)),
                Charset.forName(charset));

        assertThat(app.router()).keepsUrlsOf(file);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            format 1 => format 4 => routes.lock:2: The lock file has the newer format 4
            lead-router lock => another tool => routes.lock:2: This is no lock file
            route GET /p/ => <<<<<<< HEAD%nroute GET /p/ => The lock file has a merge conflict
            route GET /p/ => route GTE /p/ => Unknown HTTP method in 'GTE'
            view=about => veiw=about => Unexpected text: veiw=about
            where.id=\\d+ => where.id=(\\d+ => Bad regex
            [/{slug}] => [/{slug} => Malformed template
            """)
    void aDamagedFileGetsAClearError(String old, String damage, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("routes.lock"), Files.readString(FORMAT_1).replace(old, damage.replace("%n", "\n")));

        assertThatThrownBy(() -> assertThat(app.router()).keepsUrlsOf(file))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("routes.lock:", message);
    }

    @Test
    void anotherFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("routes.lock"), "my notes");

        assertThatThrownBy(() -> write(app)).hasMessageContaining("is no lock file");
        assertThat(Files.readString(file)).isEqualTo("my notes");
    }

    @Test
    void usersTextReadsBackExactly() {
        for (String text : List.of(
                "",
                "a b",
                "\"",
                "\\",
                "\" \\u0041",
                "a=b",
                "#",
                "\n=======\n",
                "\u2028\uFEFF\u202E",
                "😀",
                "\uD800",
                "é")) {
            String written = new String(
                    new LockLine(text).add(text, text).toString().getBytes(StandardCharsets.UTF_8),
                    StandardCharsets.UTF_8);
            LockLine line = LockLine.parse(written);

            assertThat(written).hasLineCount(1);
            assertThat(line.takeWord("a word")).isEqualTo(text);
            assertThat(line.take(text)).isEqualTo(text);
        }
    }

    @Test
    void reportsWhatEndsSignedLinksAndWhatItCannotDecide() {
        Path file = write(app);
        String changed = ROUTES.replace("name: leave", "name: quit")
                .replace(KEY, "another " + KEY)
                .replace("resolver: slugs", "resolver: titles")
                .replace("Pages::tags", "Pages::other")
                .replace("signing:", "trailing-slash: strict\n    signing:");

        try (App next = start(changed)) {
            assertThatThrownBy(() -> assertThat(next.router()).keepsUrlsOf(file))
                    .hasMessageContainingAll(
                            "4 broken, 2 undecided",
                            "were 'leave' /leave/{email} and are now 'quit' /leave/{email}",
                            "lead.router.signing.keys[0] is gone",
                            "depends on resolver slugs, resolver titles",
                            "trailing-slash is now strict",
                            "although its own still exists");
        }
    }

    @Test
    void aTakeoverAndANewKeyInFrontChangeNothing() {
        Path file = write(app);
        String changed = ROUTES.replace("keys: [", "keys: [a newer key that is long enough as well, ")
                .replace(
                        "      - scope:",
                        "      - { path: '/files{path:(?:/.*)?}', methods: [GET], to: 'Users::file', takes-over: true }\n      - scope:");

        try (App next = start(changed)) {
            assertThat(next.router()).keepsUrlsOf(file);
        }
    }

    @Test
    void theSuggestedRedirectMendsTheBreak() {
        Path file = write(app);
        String moved = ROUTES.replace("GET /posts/{id", "GET /articles/{id");
        String report;
        try (App next = start(moved)) {
            report = new LockFile(file)
                    .compare(DefaultRouter.behind(next.router()).snapshot())
                    .toString();
        }
        String entry = report.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("- {"))
                .findFirst()
                .orElseThrow();

        try (App mended = start(moved.replace("spring.web", "      " + entry + "\nspring.web"))) {
            assertThat(mended.router()).keepsUrlsOf(file);
            assertThat(mended.get("/posts/5/hello").header("Location")).isEqualTo("/articles/5/hello");
        }
    }

    @Test
    void keysFromAPlaceholderStayOutOfTheFile() throws IOException {
        try (App random = start(ROUTES.replace(KEY, "'${random.value}${random.value}'"))) {
            Path file = write(random);

            assertThat(Files.readString(file)).contains("signing-key=unchecked");
            assertThat(app.router()).keepsUrlsOf(file);
        }
    }

    @Test
    void keysFromOutsideTheApplicationsFilesStayOutToo() throws IOException {
        try (App given = App.start(
                Map.of("application.yml", "lead.router.routes: [{ path: /a, view: a, signed: true }]"),
                UnaryOperator.identity(),
                List.of("--lead.router.signing.keys[0]=" + KEY))) {
            assertThat(Files.readString(write(given))).contains("signing-key=unchecked");
        }
    }
}
