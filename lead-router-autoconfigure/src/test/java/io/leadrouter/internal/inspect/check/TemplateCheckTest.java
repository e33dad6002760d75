package io.leadrouter.internal.inspect.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.leadrouter.support.App;
import io.leadrouter.support.Controllers;
import io.leadrouter.support.Reloading;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.DefaultResourceLoader;

class TemplateCheckTest {

    private static final String ROUTES = """
            lead.router:
              scopes:
                admin: { prefix: /admin }
                shop: { host: '{tenant}.example.com' }
              routes:
                - GET / Pages::home as home
                - GET /posts/{id}[/{slug}] Posts::view as post
                - { path: '/by/{slug}', to: Posts::view, resolver: bySlug, name: resolved }
                - { path: '/list/{page}', view: list, name: list, defaults: { page: 1 } }
                - { path: '/{locale:en|de}/about', view: about, name: about, persist: locale }
                - { path: '/archive/{year}', to: Posts::archive }
                - { path: /archive, to: Posts::archive }
                - { scope: admin, resources: posts }
                - { scope: shop, routes: [ GET /cart Pages::cart as cart ] }
            """;

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(ROUTES, Controllers.all());
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a route:href='home'></a><a route:href='home#top'></a><a route:href='Pages#home'></a>",
                "<a route:href='post(id=${p.id}, page=2)#top'></a>",
                "<a route:href=\"post(id=${a} ? 'x,y' : ${f(1, 2)})\"></a>",
                "<a route:href='post(id=&#39;a&#39;)'></a>",
                "<a route:href='post(${name}=1)'></a><a route:href=\"post('id'=1)\"></a>",
                "<a route:href='post(__${arguments}__)'></a>",
                "<a route:href='${target}'></a><a route:href='|${section}.index|'></a>",
                "<a route:href='.'></a><a route:href='.(page=2)'></a>",
                "<a route:href='.posts.index'></a><a route:href='.home'></a>",
                "<a route:href='about'></a><a route:href='shop.cart'></a><a route:href='list'></a>",
                "<a route:href='resolved(id=1)'></a><a route:href='Posts::archive'></a>",
                "<a route:href='Legacy::show(code=1)'></a><a route:href='legacy.show(code=1)'></a>",
                "<!-- <a route:href='gone'></a> [[${#routes.path('gone')}]] -->",
                "<!--/* <a route:href='gone'></a> */--><!--/*--><a route:href='gone'></a><!--*/-->",
                "<div th:remove='all'><p><a route:href='gone'></a></div>",
                "<ul th:remove='all-but-first'><li>a</li><li><a route:href='gone'></a></li></ul>",
                "<p th:text='${x}'><a route:href='gone'></a></p>",
                "<p th:if=\"${@environment.matchesProfiles('dev')}\"><a route:href='gone'></a></p>",
                "<pre th:inline='none'>[[${#routes.path('gone')}]]</pre>",
                "<p title=\"${#routes.path('gone')}\">route:href=\"gone\" #routes.path('gone')</p>",
                "<script>const a = '<a route:href=\"gone\">';</script>",
                "<p data-route-id='7' data-route-ref='x' th:text=\"'${#routes.path(&quot;gone&quot;)}'\"></p>",
                "<p th:text=\"${'#routes.path(''gone'')'}\"></p>",
                "[[${#routes.path('post', {id: 1})}]] [[${#routes.url('post', {'id': 1})}]]",
                "[[${#routes.path('post', params)}]] [[${#routes.path('po' + x)}]] [[${#routes.path('__${x}__')}]]",
                "[[${#routes.to('post')}]] [[${#routes.to('post').with('id', 1).query('a', 2).path()}]]",
                "[[${#routes.to('post').with(name, 1).path()}]]",
                "[[${#routes.current('admin.*')}]] [[${#routes.current('.posts.*')}]]",
                "<a route:href='home' <<\"",
            })
    void raisesNoFalseAlarm(String template) {
        assertThat(Reloading.problems(app, "templates/sub/page.html", template)).isEmpty();
    }

    static Stream<Arguments> brokenLinks() {
        return Stream.of(
                arguments("<a route:href='hoem'>", 1, "No route has the name or action 'hoem'. Did you mean 'home'?"),
                arguments("<p>\n<img alt=''\n  route:src='gone'>", 3, "'gone'"),
                arguments("<form data-route-action='gone(id=1)'></form>", 1, "'gone'"),
                arguments("<A ROUTE:HREF='gone'></A>", 1, "'gone'"),
                arguments("<a route:href='posts.index'>", 1, "Did you mean 'admin.posts.index'?"),
                arguments("<a route:href='.gone'>", 1, "in any scope"),
                arguments("<a route:href='post'>", 1, "lacks 'id', which post GET /posts/{id}[/{slug}]"),
                arguments("<a route:href='post(di=1)'>", 1, "Did you mean 'id' for 'di'?"),
                arguments("<a route:href='.posts.delete'>", 1, "lacks 'id'"),
                arguments("<a route:href='Legacy::show'>", 1, "lacks 'code'"),
                arguments("<a route:href='post(id=1'>", 1, "is not of the form"),
                arguments("<a route:href='post(id)'>", 1, "is not of the form"),
                arguments("<a route:herf='home'>", 1, "Did you mean 'route:href'?"),
                arguments("<!--/*\n\n*/-->\r\n<a route:href='gone'>", 4, "'gone'"),
                arguments("<!--/*/ <a route:href='gone'></a> /*/-->", 1, "'gone'"),
                arguments("<p th:remove='all'><b>a<br></b></p></i>\n<a route:href='gone'>", 2, "'gone'"),
                arguments("<a th:href=\"|it's ${#routes.path('gone')}|\">", 1, "'gone'"),
                arguments("<a route:href=\"home(next=${#routes.url('gone')})\">", 1, "'gone'"),
                arguments("<p>\n\n[[${a ? #routes.path('post', {slug: 1}) : ''}]]</p>", 3, "lacks 'id'"),
                arguments("[(${#routes.to('post').with('slug', 1).url()})]", 1, "lacks 'id'"),
                arguments(
                        "\n<script th:inline='javascript'>\nconst a = /*[[${#routes.path('gone')}]]*/ '';</script>",
                        3,
                        "'gone'"),
                arguments("<a th:class=\"${#routes.current('amdin.*')}\">", 1, "is never true"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("brokenLinks")
    void findsABrokenLink(String template, int line, String expected) {
        assertThat(Reloading.problems(app, "templates/sub/page.html", template))
                .singleElement()
                .asString()
                .startsWith("templates/sub/page.html:" + line + ": ")
                .contains(expected);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void warnsOfAMailInPlainTextAndStarts(CapturedOutput output) {
        Map<String, String> files = Map.of(
                "application.yml",
                ROUTES + "  checks.templates: warn",
                "templates/mail.txt",
                "Hello,\n[(${#routes.url('gone')})]");
        App.start(files, Controllers.all()).close();
        assertThat(output.getAll()).contains("mail.txt:2: No route has the name or action 'gone'");
    }

    @Test
    void readsJarsAndPassesOverAnOverriddenTemplate(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("my libs"));
        URL own = jar(folder.resolve("own.jar"), Map.of("a b.html", "home", "own.html", "lost"));
        URL library = jar(folder.resolve("library.jar"), Map.of("a b.html", "overridden", "é x.html", "gone"));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {own, library}, getClass().getClassLoader())) {
            String report = App.failure(() -> App.start(
                    Map.of("application.yml", ROUTES),
                    builder -> builder.resourceLoader(new DefaultResourceLoader(loader)),
                    List.of("--spring.thymeleaf.prefix=classpath:/packed/"),
                    Controllers.all()));
            assertThat(Reloading.headlines(report))
                    .satisfiesExactly(
                            line -> assertThat(line)
                                    .startsWith("packed/own.html:1: ")
                                    .contains("'lost'"),
                            line -> assertThat(line)
                                    .startsWith("packed/é x.html:1: ")
                                    .contains("'gone'"));
        }
    }

    private static URL jar(Path file, Map<String, String> targets) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new JarEntry("packed/"));
            for (Map.Entry<String, String> template : targets.entrySet()) {
                out.putNextEntry(new JarEntry("packed/" + template.getKey()));
                out.write(("<a route:href='" + template.getValue() + "'></a>").getBytes(UTF_8));
            }
        }
        return file.toUri().toURL();
    }
}
