package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.router.Routers;
import io.leadrouter.internal.tools.LinkComparison.Call;
import io.leadrouter.internal.tools.shop.ProductsController;
import io.leadrouter.support.App;
import io.leadrouter.support.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.env.Environment;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The exported module, compiled by TypeScript and run by Node. */
class TypeScriptLinksTest {

    private static final List<Object> VALUES = Arrays.asList(
            null,
            "",
            "a",
            "b",
            "en",
            "de",
            "1",
            0,
            42,
            -7,
            2.5,
            true,
            "2024",
            "json",
            "a.b",
            "a-b",
            "a/b",
            "/a",
            "a/",
            "a//b",
            "a/../b",
            ".",
            "..",
            "a b",
            "A",
            "aB1",
            "é",
            "É",
            "😀",
            "a😀",
            "\ud83d",
            "a\n",
            "%2F",
            "?#&=+;",
            "!'()*~",
            "\"\\",
            "new",
            "-a",
            "x".repeat(64),
            List.of(),
            List.of(""),
            List.of("a"),
            List.of("a", "b"),
            List.of(1, 2, 3),
            List.of("a", ""),
            List.of("a.b", "c/d"),
            Arrays.asList("a", null));

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheCompiler() throws InterruptedException {
        TypeScript.require();
    }

    @Test
    void everyConstructGivesJavasLinks() throws Exception {
        List<String> templates = """
                /
                /p/{a}/
                /é ü;/'"</script>/{a}
                /p/{a}[.{b}]
                /p/{a}-{b}[/{c}]
                /p/{a}{b}
                /p[/{a}[/{b}[/{c}]]]
                /p[/{a}][/{b}][/{c:\\d+}]
                [/{a:en|de}][/{b}]
                [{a}]
                /p[x][/{a}]
                /p[/{a}]*
                /p[/{a:\\w+}]+[.{b}]
                /p[/{a}]*[/{b}]*
                /p/[{a}-]*x
                /p[/x[/{a}]]*/{b}
                /p/{a:.*}
                /{a:.+}/x/{b:.*}
                /p/{a:[^/]*}{b:\\d*}
                /p/{a:([a-z]+-?)+}
                /p/{a:["\\\\]+|\\W}
                /p/{a:\\p{L}+}[-{b:[\\p{Lu}\\d_-]+}]
                /p/{a:(?!new$).+}
                /p/{a:(?i)[a-c]\\w*|é}
                /p/{a:(?iu)é|a$\\s}
                /p/{a:(?<x>[\\p{Alpha}&&[^b]]){1,2}?(?<!e)(?=.)?}
                /p/{a:[😀é]|a\\x{1F600}}
                /p/{constructor}[/{toString}]
                /{:a}/{:b}/{:args}""".lines().toList();
        Router router = Routers.withCapturedLinks(Severity.IGNORE, routes -> {
            for (int i = 0; i < templates.size(); i++) {
                routes.get("/plain" + i + "/").name("literal" + i);
                routes.get(templates.get(i)).name("plain" + i);
                if (!templates.get(i).contains("{a:")) {
                    routes.get(templates.get(i)).name("defaults" + i).defaults(Map.of("a", "a", "b", "b", "c", "1"));
                }
            }
            routes.get("/{b}").host("{a}.example.com").name("host");
            routes.get("/").host("[{a:[a-z.]+}.]x{b}.com").scheme("http").name("hosts");
            routes.get("/s").scheme("https").name("secure");
            routes.paths(new TreeMap<>(Map.of("de", "/hallo[/{a}]", "en", "/hello/{a}")))
                    .name("hello");
            routes.get("/all").to("Home::s");
            routes.get("/fixed").to("Home::s").defaults(Map.of("a", "en"));
            routes.get("/one/{a:\\d+}").to("Home::s");
            routes.get("/two/{a}/{b}").to("Home::s");
        });
        Random random = new Random(1);
        List<Call> calls = new ArrayList<>();
        for (Route route : router.routes()) {
            String name = route.name();
            for (int i = 0; i < (name.startsWith("literal") ? 1 : 400); i++) {
                Map<String, Object> params = some(random, 0.7, route.variables());
                params.putAll(some(random, 0.1, List.of("a", "locale", "q", "k é")));
                calls.add(new Call(
                        route.name(),
                        params,
                        some(random, 0.1, List.of("z", "q", "a")),
                        random.nextInt(10) == 0 ? "top /é" : ""));
            }
        }
        calls.add(new Call("plain11", Map.of("a", Collections.nCopies(4095, "a"))));
        calls.add(new Call("plain11", Map.of("a", Collections.nCopies(4096, "a"))));
        calls.add(new Call("plain19", Map.of("a", "a".repeat(200) + "!")));

        List<String> links = LinkComparison.compare(router, calls, folder);

        assertThat(Collections.frequency(links, LinkComparison.REFUSED))
                .as("refused links")
                .isBetween(links.size() / 5, links.size() * 4 / 5);
    }

    private static Map<String, Object> some(Random random, double chance, List<String> names) {
        Map<String, Object> values = new LinkedHashMap<>();
        names.stream()
                .filter(name -> random.nextDouble() < chance)
                .forEach(name -> values.put(name, VALUES.get(random.nextInt(VALUES.size()))));
        return values;
    }

    @Test
    void paramsConditionsGiveJavasLinks() throws Exception {
        Router router = Router.of(routes -> {
            routes.get("/q").params("a").name("needs");
            routes.post("/form").params("a").name("form");
            routes.get("/fixed").params("a=en", "!b", "c!=1").name("fixed");
            routes.get("/en").params("a=en").to("Home::s");
            routes.get("/de").params("a=de", "b").to("Home::s");
            routes.get("/plain").params("!a").to("Home::s");
        });
        Random random = new Random(1);
        List<Call> calls = new ArrayList<>();
        for (Route route : router.routes()) {
            for (int i = 0; i < 400; i++) {
                calls.add(new Call(
                        route.name(),
                        some(random, 0.5, List.of("a", "b", "c")),
                        some(random, 0.1, List.of("a", "b")),
                        ""));
            }
        }

        assertThat(LinkComparison.compare(router, calls, folder))
                .contains(LinkComparison.REFUSED, "/fixed?a=en", "/form", "/en?a=en", "/plain");
    }

    @Test
    void annotatedMethodsAreOutsideBasePathAndTellTheirMethod() throws Exception {
        String yaml = """
    lead.router:
      base-path: /v1
      typed-links: { annotated: true, typescript-file: '%s/links.ts', browser: '*' }
      routes: [{ path: /, view: v, name: home }]
    """.formatted(folder);
        try (App app = App.start(yaml, JavaExportTest.NotesController.class)) {
            Exports.write(app.router(), app.bean(Environment.class));
        }
        Files.writeString(folder.resolve("use.ts"), """
    import * as l from "./links";
    const method: "PUT" = l.notesSave.method;
    export const all = [l.home(), l.home.method, l.notesSave({ id: 5 }), method, l.notesSave.methods.join(), l.notesSearch({ q: "a" })];
    // @ts-expect-error
    export const lacking = () => l.notesSearch({});
    """);

        assertThat(TypeScript.compile(folder, "use.ts")).isEmpty();
        assertThat(node("require('./use.js').all"))
                .containsExactly("/v1", "GET", "/notes/5", "PUT", "PUT,PATCH", "/notes?q=a&mode=all");
    }

    record Case(String template, Map<String, Object> defaults, List<Example> match, List<Example> link) {}

    record Example(Map<String, Object> params) {}

    @Test
    void theConformanceTemplatesGiveJavasLinks() throws Exception {
        JsonMapper json = new JsonMapper();
        List<Case> cases = new ArrayList<>();
        for (String file : List.of("lead", "lithium", "corrected")) {
            Shared.lines("conformance/" + file + ".jsonl").forEach(line -> cases.add(json.readValue(line, Case.class)));
        }
        List<Call> calls = new ArrayList<>();
        Router router = Routers.withCapturedLinks(Severity.IGNORE, routes -> {
            for (int i = 0; i < cases.size(); i++) {
                Case test = cases.get(i);
                String name = "r" + i;
                routes.bind(test.template()).name(name).defaults(test.defaults() == null ? Map.of() : test.defaults());
                Stream.concat(test.link().stream(), test.match().stream())
                        .filter(example -> example.params() != null)
                        .forEach(example -> calls.add(new Call(name, example.params())));
            }
        });

        assertThat(LinkComparison.compare(router, calls, folder)).hasSizeGreaterThan(cases.size());
    }

    @Test
    void linksStartWithTheContextPathAndTheBasePath() throws Exception {
        String yaml = """
                server.servlet.context-path: /shop
                lead.router:
                  base-path: /v 1
                  routes:
                    - { path: /, view: v, name: home }
                    - { path: '/p/{id}', host: '{tenant}.example.com', view: v, name: p }
                """;
        try (App app = App.start(yaml)) {
            List<Call> calls = List.of(new Call("home", Map.of()), new Call("p", Map.of("id", 5, "tenant", "a")));

            assertThat(LinkComparison.compare(app.router(), calls, folder))
                    .containsExactly("/shop/v%201", "https://a.example.com/shop/v%201/p/5");
        }
    }

    @Test
    void theCompilerChecksNamesAndTypes() throws Exception {
        String yaml = """
                lead.router:
                  typed-links: { typescript-file: '%s/links.ts', browser: '*' }
                  routes:
                    - GET /products/{id:\\d+}[/{slug}] Products::view
                    - GET /days/{day}/{date}[/{ids}]* Things::day
                """.formatted(folder);
        try (App app = App.start(yaml, ProductsController.class, JavaExportTest.ThingsController.class)) {
            Exports.write(app.router(), app.bean(Environment.class));
        }
        Files.copy(Path.of("src/test/resources/tools/usage.ts"), folder.resolve("usage.ts"));

        assertThat(TypeScript.compile(folder, "usage.ts")).isEmpty();
        assertThat(node("require('./usage.js').links"))
                .containsExactly("/products/5", "/products/5/red-shoes?page=2&ref=mail#reviews");

        Files.writeString(folder.resolve("wrong.ts"), "import * as l from './links'; l.productsView({ id: [] });");
        assertThat(TypeScript.compile(folder, "wrong.ts"))
                .startsWith("wrong.ts(1,")
                .contains("error TS");
    }

    @Test
    void namesOriginsAndNumbersThatOnlyJavaScriptHas() throws Exception {
        Router router = Router.of(routes -> {
            List.of("delete", "site", "then", "encodeURIComponent", "LinkError", "a.b", "aB", "404", "首页")
                    .forEach(name -> routes.get("/" + name + "[/{x}]*/`").name(name));
            routes.get("/{n}").name("n");
            routes.get("/t").host("{t}.example.com").name("tenant");
            routes.get("/s").scheme("https").name("secure");
        });
        Exports.write(
                router,
                new MockEnvironment()
                        .withProperty("lead.router.typed-links.typescript-file", folder + "/links.ts")
                        .withProperty("lead.router.typed-links.browser", "*"));

        assertThat(TypeScript.compile(folder, "links.ts")).isEmpty();
        assertThat(node("""
                (l => [
                  l.delete_(), l.site_(), l.then_(), l.a_b_(), l.n404(),
                  l.n({ n: 2n ** 63n - 1n }), l.n({ n: -1.5e-7 }),
                  ...[2 ** 63, NaN, new Date(0)].map(n => { try { return l.n({ n }) } catch (e) { return e.name } }),
                  l.site.origin = "http://a.example.com:8080",
                  l.tenant({ t: "a" }), l.tenant({ t: "b" }), l.secure(),
                ])(require("./links.js"))""")).containsExactly("""
                /delete/%60 /site/%60 /then/%60 /a.b/%60 /404/%60 /9223372036854775807 /-0.00000015 \
                LinkError LinkError LinkError http://a.example.com:8080 \
                /t http://b.example.com:8080/t https://a.example.com/s""".split(" "));
    }

    @RestController
    static class LinksController {
        private final LinkGenerator links;

        LinksController(LinkGenerator links) {
            this.links = links;
        }

        String show() {
            return String.join(
                    " ",
                    links.path("plain"),
                    links.path("list", Map.of("n", 1)),
                    links.to("list").with("lang", null).path(),
                    links.to("plain").query("lang", "fr").path(),
                    links.path("own", Map.of("lang", "it")),
                    links.path("english"));
        }
    }

    @Test
    void persistedQueryParametersAreAsInJavaWithTheCompilersDefaults() throws Exception {
        String yaml = """
            server.servlet.context-path: /shop
            lead.router:
              typed-links: { typescript-file: '%s/links.ts', browser: '*' }
              routes:
                - GET /plain Links::show as plain
                - { path: /english, params: [lang=en], to: 'Links::show', name: english }
                - GET /own/{lang} Links::show as own
                - { path: '/list[/{n}]', to: 'Links::show', name: list, persist-query: [lang, tag] }
            """.formatted(folder);
        try (App app = App.start(yaml, LinksController.class)) {
            Exports.write(app.router(), app.bean(Environment.class));
            assertThat(TypeScript.compileWithDefaults(folder, "links.ts")).isEmpty();
            String calls =
                    "[l.plain(), l.list({ n: 1 }), l.list({ lang: null }), l.plain({}, { query: { lang: 'fr' } }), l.own({ lang: 'it' }), l.english()]";
            for (String page :
                    List.of("/shop/list/2?tag=a+b&x=1&lang=de&tag=%C3%A9", "/shop/plain?lang=de", "/shop/list")) {
                assertThat(node("(l => (globalThis.location = { href: 'http://localhost:1" + page + "#top' }, " + calls
                                + "))(require('./links.js'))"))
                        .containsExactly(app.get(page).body().split(" ", -1));
            }
            assertThat(
                            node(
                                    "(l => { l.site.page = '/shop/list?lang=de'; try { l.own({}) } catch (e) { return [l.plain(), e instanceof l.LinkError] } })(require('./links.js'))"))
                    .containsExactly("/shop/plain?lang=de", "true");
        }
    }

    private List<String> node(String array) throws Exception {
        return Run.of(folder, List.of("node", "--print", array + ".join('\\n')"))
                .output()
                .lines()
                .toList();
    }
}
