package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One change of an application at a time. A server of each version shows that the verdict is right. */
class LockChangesTest {

    private static final String SHOW = "String show(@PathVariable long id) { return \"show \" + id; }";
    private static final String POST = "@GetMapping(\"/posts/{id}\") " + SHOW;
    private static final String SKU =
            "public class Sku { public static Sku valueOf(String code) { return new Sku(); } }";
    private static final String OWNERS = """
            @GetMapping String index(@RequestParam(defaultValue = "1") int page) { return "index " + page; }
            @GetMapping("/new") String add() { return "add"; }
            @PostMapping("/new") String create() { return "create"; }
            @GetMapping("/{id}") String show(@PathVariable long id) { return "show " + id; }
            @PostMapping("/{id}/pets/{pet}") String pet(@PathVariable long id, @PathVariable String pet) { return id + pet; }
            @GetMapping("/{id}/files/{*file}") String file(@PathVariable long id, @PathVariable String file) { return id + file; }
            """;
    private static final String VERSIONS = """
            @GetMapping(path = "/a", version = "1") String one() { return "1"; }
            @GetMapping(path = "/a", version = "2") String two() { return "2"; }
            """;
    private static final String BY_HEADER = "spring.mvc.apiversion.use.header: Version\n";
    private static final String SLASH_FILTER =
            "@Bean org.springframework.web.filter.UrlHandlerFilter slash() { return org.springframework.web.filter.UrlHandlerFilter.trailingSlashHandler(\"/**\").wrapRequest().build(); }";
    private static final String SERVLET = """
            @Bean org.springframework.boot.web.servlet.ServletRegistrationBean<?> console() {
              return new org.springframework.boot.web.servlet.ServletRegistrationBean<>(new jakarta.servlet.http.HttpServlet() {
                @Override protected void service(jakarta.servlet.http.HttpServletRequest request, jakarta.servlet.http.HttpServletResponse response) {}
              }, "%s");
            }
            """;

    /** One version of an application: a controller, further beans, and properties. */
    private record Version(Map<String, String> sources, String yaml) {

        Version with(String name, String source) {
            Map<String, String> all = new HashMap<>(sources);
            all.put(name, source);
            return new Version(all, yaml);
        }

        Version yaml(String more) {
            return new Version(sources, yaml + more + "\n");
        }

        Version routes(String... entries) {
            return yaml("lead.router.routes:\n  - " + String.join("\n  - ", entries));
        }

        Version mvc(String members) {
            return with("Mvc", "public class Mvc implements WebMvcConfigurer {" + members + "}");
        }

        Version views(String registration) {
            return mvc("public void addViewControllers(ViewControllerRegistry views) { views." + registration + "; }");
        }
    }

    /** The versions that many changes start from or lead to. Each is started once. */
    private static final Set<Version> COMMON =
            Set.of(rest(POST), search(""), rest(VERSIONS).yaml(BY_HEADER));

    private static final Map<Version, Running> STARTED = new HashMap<>();

    private record Running(GeneratedControllers code, App app) implements Closeable {

        static Running of(Version version) throws IOException {
            GeneratedControllers code = new GeneratedControllers(version.sources());
            return new Running(
                    code,
                    code.start(Map.of(
                            "application.yml",
                            version.yaml(),
                            "static/robots.txt",
                            "robots",
                            "templates/about.html",
                            "about")));
        }

        @Override
        public void close() throws IOException {
            app.close();
            code.close();
        }
    }

    @AfterAll
    static void stopCommonVersions() throws IOException {
        for (Running running : STARTED.values()) {
            running.close();
        }
        STARTED.clear();
    }

    private static Version rest(String methods) {
        return controller("@RestController", "Posts", methods);
    }

    private static Version controller(String annotations, String name, String methods) {
        return new Version(
                Map.of(name + "Controller", annotations + " public class " + name + "Controller {" + methods + "}"),
                "");
    }

    private static Version owners(String prefix) {
        return controller("@RestController @RequestMapping(\"" + prefix + "\")", "Owners", OWNERS);
    }

    private static Version search(String parameters) {
        return rest("@GetMapping(\"/search\") String search(" + parameters + ") { return \"found \" + "
                + (parameters.contains(" q") ? "q" : "0") + "; }");
    }

    private static Version crud(String id) {
        return new Version(
                Map.of(
                        "PostsController",
                        "abstract class Crud<I> { @GetMapping(\"/posts/{id}\") public String show(@PathVariable I id) { return \"\" + id; } }"
                                + "@RestController public class PostsController extends Crud<" + id + "> {}"),
                "");
    }

    private static Version form(String filter) {
        return rest("public static " + filter
                + "@GetMapping(\"/search\") String search(Filter q) { return \"found \" + q; }");
    }

    private static Version setter(String property) {
        return form("class Filter { String kept; public void set" + property
                + "(String text) { kept = text; } public String toString() { return \"\" + kept; } }");
    }

    private static Version dated(String format) {
        return search("@RequestParam(required = false) @org.springframework.format.annotation.DateTimeFormat(" + format
                + ") java.time.LocalDateTime q");
    }

    private static Version paged(String parameter) {
        return search(parameter.replace("Pageable", "org.springframework.data.domain.Pageable"))
                .with(
                        "Paging",
                        "@org.springframework.data.web.config.EnableSpringDataWebSupport public class Paging {}");
    }

    private static Version pair(String name, String pattern) {
        return controller(
                "@RestController",
                name,
                "@GetMapping(\"" + pattern
                        + "\") String both(@PathVariable String a, @PathVariable String b) { return a + \"/\" + b; }");
    }

    static Stream<Arguments> breaks() {
        String model = "@ModelAttribute void owner(@PathVariable long ownerId) {} String edit() { return \"edit\"; }";
        String optional = "String show(@PathVariable(required = false) Long id) { return \"show \" + id; }";
        String language = "String hi(Locale locale) { return locale.toString(); }";
        String delete = "String delete() { return \"deleted\"; }";
        String docs =
                "public void addResourceHandlers(ResourceHandlerRegistry files) { files.addResourceHandler(\"%s/**\").addResourceLocations(\"classpath:/lock/\"); }";
        return Stream.of(
                arguments("GET /search", "requires the parameter 'q'", search(""), search("@RequestParam String q")),
                arguments(
                        "GET /search",
                        "requires the field 'open'",
                        form("record Filter(String word) {}"),
                        form("record Filter(String word, boolean open) {}")),
                arguments("GET /posts/2147483648", "as int", crud("Long"), crud("Integer")),
                arguments(
                        "GET /search?q=x1",
                        "in place of q=x1",
                        search("@ModelAttribute(\"q\") String q"),
                        search("@ModelAttribute(\"query\") String q")),
                arguments("GET /search?word=x1", "in place of word=x1", setter("Word"), setter("Text")),
                arguments(
                        "GET /search (x-key: x)",
                        "requires the header 'X-Token'",
                        search("@RequestHeader(\"X-Key\") String q"),
                        search("@RequestHeader(\"X-Token\") String q")),
                arguments(
                        "GET /search?q=x1",
                        "gets no values in place of q=x1",
                        search("String q"),
                        search("@RequestParam(name = \"query\", required = false) String q")),
                arguments(
                        "GET /search",
                        "gets q=2 in place of q=1",
                        search("@RequestParam(defaultValue = \"1\") int q"),
                        search("@RequestParam(defaultValue = \"2\") int q")),
                arguments(
                        "GET /search",
                        "gets q=true in place of q=false",
                        search("boolean q"),
                        search("@RequestParam(defaultValue = \"true\") boolean q")),
                arguments(
                        "GET /search?q=1%2C1",
                        "as long", search("@RequestParam List<Long> q"), search("@RequestParam long q")),
                arguments(
                        "GET /search?page=x1",
                        "the field 'page' as int",
                        search("Form q")
                                .with(
                                        "Form",
                                        "public class Form { public String getPage() { return null; } public void setPage(String page) {} public String toString() { return \"\"; } }"),
                        search("Form q")
                                .with(
                                        "Form",
                                        "public class Form { public int getPage() { return 0; } public void setPage(int page) {} }")),
                arguments("GET /posts/x", "'x' gets a 400", rest(POST.replace("long", "String")), rest(POST)),
                arguments(
                        "GET /owners/1",
                        "method owner requires the path variable 'ownerId'",
                        rest(model).routes("GET /owners/{ownerId} Posts::edit"),
                        rest(model).routes("GET /owners/{id} Posts::edit")),
                arguments(
                        "GET /posts/1",
                        "gets no values in place of id=1",
                        rest(optional).routes("GET /posts/{id} Posts::show"),
                        rest(optional).routes("GET /posts/{key} Posts::show")),
                arguments(
                        "GET /de/hi",
                        "Its locale was de",
                        rest(language).routes("GET /{locale:en|de}/hi Posts::hi"),
                        rest(language).routes("GET /{lang:en|de}/hi Posts::hi")),
                arguments(
                        "GET /posts/new",
                        "its own is gone",
                        rest(POST + "@GetMapping(\"/posts/new\") String add() { return \"add\"; }"),
                        rest(POST)),
                arguments(
                        "GET /x/1/2",
                        "in place of a=1, b=2",
                        pair("Posts", "/x/{a}/{b}"),
                        pair("Articles", "/x/{b}/{a}")),
                arguments(
                        "GET /robots.txt",
                        "static file",
                        rest(POST),
                        rest(POST + "@GetMapping(\"/{user}\") String user() { return \"user\"; }")),
                arguments(
                        "GET /docs/format-1-full.lock",
                        "static file",
                        rest(POST).mvc(docs.formatted("/docs")),
                        rest(POST + "@GetMapping(\"/docs/{*p}\") String doc() { return \"doc\"; }")
                                .mvc(docs.formatted("/docs"))),
                arguments(
                        "GET /docs/format-1-full.lock",
                        "moved from /docs to /manual",
                        rest(POST).mvc(docs.formatted("/docs")),
                        rest(POST).mvc(docs.formatted("/manual"))),
                arguments(
                        "GET /a (API version: 1)",
                        "is now by header:api",
                        rest(VERSIONS).yaml(BY_HEADER),
                        rest(VERSIONS).yaml("spring.mvc.apiversion.use.header: Api")),
                arguments(
                        "GET /a",
                        "the default 2.0.0",
                        rest(VERSIONS).yaml(BY_HEADER + "spring.mvc.apiversion.default: 1"),
                        rest(VERSIONS).yaml(BY_HEADER + "spring.mvc.apiversion.default: 2")),
                arguments(
                        "GET /search",
                        "API versioning was off",
                        search(""),
                        search("").yaml(BY_HEADER)),
                arguments(
                        "GET /about",
                        "renders 'posts/about' in place of 'about'",
                        controller("@Controller", "Posts", "@GetMapping(\"/about\") void about() {}"),
                        controller("@Controller", "Posts", "void about() {}").routes("GET /about Posts::about")),
                arguments(
                        "GET /old",
                        "which is not answered",
                        search("").views("addRedirectViewController(\"/old\", \"/search\")"),
                        search("").views("addRedirectViewController(\"/old\", \"/nope\")")),
                arguments(
                        "GET /console",
                        "no longer answered",
                        search("").mvc(SERVLET.formatted("/console/*")),
                        search("")),
                arguments(
                        "GET /search", "another action", search(""), search("").mvc(SERVLET.formatted("/search/*"))),
                arguments("GET /posts/1/", "UrlHandlerFilter", rest(POST).mvc(SLASH_FILTER), rest(POST)),
                arguments(
                        "POST /posts?_method=DELETE",
                        "_method no longer",
                        rest(delete).routes("DELETE /posts Posts::delete"),
                        rest(delete)
                                .routes(
                                        "{ path: /posts, methods: [DELETE], to: 'Posts::delete', method-override: false }")),
                arguments(
                        "POST /p",
                        "status: 308",
                        rest(delete).routes("/p Posts::delete"),
                        rest(delete).routes("/q Posts::delete", "{ path: /p, redirect: posts.delete, status: 301 }")),
                arguments(
                        "GET /find?q=x",
                        "drops the query",
                        rest("String find(@RequestParam String q) { return q; }")
                                .routes("GET /find Posts::find"),
                        rest("String find(@RequestParam String q) { return q; }")
                                .routes("GET /s Posts::find", "{ path: /find, redirect: /s }")),
                arguments(
                        "GET /shop/owners",
                        "context path",
                        owners("/owners").yaml("server.servlet.context-path: /shop"),
                        owners("/owners")));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("breaks")
    void aBreakIsOneFindingWhoseExampleReallyDiffers(String example, String reason, Version before, Version after)
            throws IOException {
        String[] lockAndAnswer = run(before, app -> new String[] {Locks.text(app.router()), Client.send(app, example)});
        assertThat(lockAndAnswer[1]).startsWith("200");

        String report = run(after, app -> {
            assertThat(Client.send(app, example)).isNotEqualTo(lockAndAnswer[1]);
            return Locks.compare(lockAndAnswer[0], app.router()).toString();
        });

        assertThat(report)
                .contains("1 broken, 0 undecided", reason)
                .containsPattern("(Broken: |Also:   |, )" + Pattern.quote(example) + "(\n|,| and)");
    }

    static Stream<Arguments> harmless() {
        String day =
                "@GetMapping(\"/on/{day}\") String on(@PathVariable @org.springframework.format.annotation.DateTimeFormat(pattern = \"dd.MM.yyyy\") LocalDate day) { return \"\" + day; }";
        return Stream.of(
                arguments(
                        "GET /posts/1",
                        rest(POST),
                        rest(POST + "@GetMapping(\"/posts/search\") String search() { return \"\"; }")),
                arguments(
                        "GET /on/24.12.2020",
                        rest(day),
                        rest(day + "@GetMapping(\"/on/today\") String today() { return \"\"; }")),
                arguments("GET /posts/1", rest(POST.replace("long", "int")), rest(POST)),
                arguments(
                        "GET /posts/1",
                        rest(POST.replace("{id}", "{id:[0-9]{1,9}}")),
                        rest(POST.replace("{id}", "{id:[0-9]{1,9}}").replace("long", "int"))),
                arguments(
                        "GET /x/1/2",
                        pair("Posts", "/x/{a}/{b}"),
                        rest(
                                "@GetMapping(\"/x/{b}/{a}\") String both(@PathVariable(\"b\") String a, @PathVariable(\"a\") String b) { return a + \"/\" + b; }")),
                arguments("GET /search", search("@RequestParam(defaultValue = \"no\") boolean q"), search("boolean q")),
                arguments(
                        "GET /search?q=a",
                        search("@RequestParam String q"),
                        search("String q, @RequestParam(defaultValue = \"1\") int page")),
                arguments(
                        "GET /posts/1",
                        rest(POST),
                        rest(POST.replace("/posts", "/p"))
                                .views("addRedirectViewController(\"/posts/{id}\", \"/p/{id}\")")),
                arguments(
                        "GET /api/owners/1",
                        owners("/owners")
                                .yaml("server.servlet.context-path: /api\nspring.web.resources.add-mappings: false"),
                        owners("/api/owners")),
                arguments(
                        "POST /owners/1/pets/a",
                        owners("/owners"),
                        owners("/customers")
                                .routes(
                                        "{ path: '/owners/{rest:.+}', redirect: '/customers/{rest}', keep-query: true, status: 308 }",
                                        "{ path: /owners, redirect: /customers, keep-query: true }")),
                arguments(
                        "GET /a (API version: 1)",
                        rest(VERSIONS).yaml(BY_HEADER),
                        rest(VERSIONS + "@GetMapping(path = \"/a\", version = \"3\") String three() { return \"3\"; }")
                                .yaml(BY_HEADER)),
                arguments("GET /search", search(""), search("").yaml(BY_HEADER + "spring.mvc.apiversion.default: 1")),
                arguments(
                        "GET /robots.txt",
                        rest(POST),
                        rest(POST + "String user() { return \"user\"; }").routes("GET /{user} Posts::user")));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("harmless")
    void aHarmlessChangePasses(String example, Version before, Version after) throws IOException {
        String[] lockAndAnswer = run(before, app -> new String[] {Locks.text(app.router()), Client.send(app, example)});

        LockReport report = run(after, app -> {
            assertThat(Client.send(app, example)).startsWith("200").isEqualTo(lockAndAnswer[1]);
            return Locks.compare(lockAndAnswer[0], app.router());
        });

        assertThat(report.passes()).as("%s", report).isTrue();
    }

    static Stream<Arguments> undecided() {
        Version sku = rest(POST.replace("long", "Sku")).with("Sku", SKU);
        return Stream.of(
                arguments(rest(POST.replace("long", "String")), sku),
                arguments(
                        dated("pattern = \"d.M.y H\", fallbackPatterns = \"y-M-d H\""), dated("pattern = \"d.M.y H\"")),
                arguments(
                        dated("iso = org.springframework.format.annotation.DateTimeFormat.ISO.DATE_TIME"),
                        search("java.time.LocalDateTime q")),
                arguments(
                        sku,
                        rest(POST.replace("long", "Sku")
                                        + "@GetMapping(\"/posts/search\") String search() { return \"\"; }")
                                .with("Sku", SKU)),
                arguments(
                        rest(POST),
                        rest(POST)
                                .mvc(
                                        "public void addFormatters(org.springframework.format.FormatterRegistry all) { all.addConverter(String.class, Long.class, text -> Long.parseLong(text, 36)); }")));
    }

    @Test
    void aPageableThatGoesOrGetsAQualifierFails() throws IOException {
        String lock = run(paged("Pageable q"), app -> Locks.text(app.router()));
        Function<App, String> report = app -> Locks.compare(lock, app.router()).toString();

        assertThat(run(paged(""), report)).contains("1 undecided", "no longer takes the parameter 'page'");
        assertThat(run(paged("@org.springframework.beans.factory.annotation.Qualifier(\"posts\") Pageable q"), report))
                .contains("1 broken", "/search?page=");
    }

    @ParameterizedTest
    @MethodSource("undecided")
    void whatDependsOnAConverterIsUndecided(Version before, Version after) throws IOException {
        String lock = run(before, app -> Locks.text(app.router()));

        assertThat(LockChangesTest.<String>run(
                        after, app -> Locks.compare(lock, app.router()).toString()))
                .contains("0 broken, 1 undecided", "converter", "custom(");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /owners => /customers => `` => { path: '/owners[/{rest:.+}]', redirect: '/customers[/{rest}]', keep-query: true, status: 308 }
            /owners => /v2/owners => server.servlet.context-path: /shop => { path: '/owners[/{rest:.+}]', redirect: '/v2/owners[/{rest}]', keep-query: true, status: 308 }
            /api/owners => /owners => spring.mvc.servlet.path: /mvc => { path: '/api[/{rest:.+}]', redirect: '/mvc[/{rest}]', keep-query: true, status: 308 }
            """)
    void aMovedPrefixIsOneFindingAndOneEntry(String from, String to, String yaml, String entry) throws IOException {
        String request = "POST " + yaml.replaceFirst(".* ", "") + from + "/7/pets/rex";
        String lock = run(owners(from).yaml(yaml), app -> Locks.text(app.router()));

        LockReport report = run(owners(to).yaml(yaml), app -> Locks.compare(lock, app.router()));
        LockReport mended = run(owners(to).yaml(yaml).routes(entry), app -> {
            assertThat(Client.send(app, request)).isEqualTo("200 7rex");
            return Locks.compare(lock, app.router());
        });

        assertThat(report.toString()).contains("1 broken, 0 undecided").endsWith(entry);
        assertThat(Locks.entriesOf(report)).containsExactly(entry);
        assertThat(mended.findings).isEmpty();
    }

    private static <T> T run(Version version, Function<App, T> use) throws IOException {
        if (COMMON.contains(version)) {
            if (!STARTED.containsKey(version)) {
                STARTED.put(version, Running.of(version));
            }
            return use.apply(STARTED.get(version).app());
        }
        try (Running running = Running.of(version)) {
            return use.apply(running.app());
        }
    }
}
