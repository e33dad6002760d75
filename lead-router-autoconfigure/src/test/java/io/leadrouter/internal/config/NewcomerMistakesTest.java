package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What those write who come from Rails or Laravel, and what each is told. */
@ExtendWith(OutputCaptureExtension.class)
class NewcomerMistakesTest {

    @RestController
    static class BooksController {
        public void index() {}

        public void create() {}

        public void store() {}

        public void destroy() {}

        void edit() {}

        public void update() {}

        public void lend() {}

        public void shelve() {}

        @GetMapping("/annotated")
        public void annotated() {}
    }

    @Component
    static class Mailer {
        private final LinkGenerator links;

        Mailer(LinkGenerator links) {
            this.links = links;
        }

        List<Object> all(boolean first, String name) {
            Supplier<String> later = () -> links.url(first ? "books.index" : "Books::idnex");
            return List.of(
                    links.path("boks.index", Map.of("tab", "no.target")),
                    links.to("books.annotated").with("name", "no.target"),
                    links.to("books." + name),
                    links.to(".index"),
                    later);
        }
    }

    record Project(long id, String title) {}

    private static String routes(String... entries) {
        return "lead.router.routes:\n  - " + String.join("\n  - ", entries);
    }

    private static List<String> warnings(CapturedOutput log) {
        return log.getAll()
                .lines()
                .filter(line -> line.contains("WARN"))
                .map(line -> line.replaceFirst(".*?:\\d+: ", ""))
                .toList();
    }

    @Test
    void eachMethodWithoutARouteIsNamedOnce(CapturedOutput log) {
        App.start(
                        routes("{ resources: books, except: [update] }", "POST /books/{id}/lend Books::lend"),
                        BooksController.class)
                .close();

        assertThat(warnings(log))
                .containsExactlyInAnyOrder(
                        "Books::store has no route, since a resource has no such action. Rename it to 'create', and 'create', if it shows the form, to 'add'.",
                        "Books::destroy has no route, since a resource has no such action. Rename it to 'delete'.",
                        "Books::edit has no route, since it is not public. Make it public, or add 'except: [edit]' if it is no action.",
                        "Books::shelve is public, but no route reaches it. Give it a route, or make it private if it is no action.");
    }

    @Test
    void aMethodThatHasItsOwnRouteIsNoMistake(CapturedOutput log) {
        App.start(
                        routes(
                                        "resources: books",
                                        "POST /a Books::store",
                                        "POST /b Books::destroy",
                                        "GET /c Books::edit")
                                + "\nlead.router.checks.actions: ignore",
                        BooksController.class)
                .close();

        assertThat(warnings(log)).isEmpty();
    }

    @Test
    void aColonStartsNoVariable(CapturedOutput log) {
        App.start(routes("{ path: '/files/:name[/:page]', view: file }", "{ path: '/files:batch/:{id}', view: file }"))
                .close();

        assertThat(warnings(log))
                .hasSize(2)
                .first()
                .asString()
                .endsWith("':name' is literal text, and matches only itself. For a variable, write {name}.");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            { resources: books, only: [index, new] } => Did you mean 'add'?
            { resources: books, except: [destroy] } => Did you mean 'delete'?
            { resources: books, member: [POST /lend Books::lend] } => under the resource's 'routes'
            { resources: books, controller: Books } => The value of 'resources' names the controller
            { resources: books, as: tomes } => Write 'name'.
            { path: /, controller: Books } => as in 'to: Posts::show'
            { path: /, to: Books::index, as: home } => Write 'name'.
            { prefix: /admin, as: admin, routes: [GET / Books::index] } => Write 'scope: admin'
            { path: /, to: Books::index, methds: GET } => Did you mean 'methods'?
            { path: /, to: Books::index, middleware: 'throttle:3,1' } => takes no arguments. Declare a @Bean method
            """)
    void aForeignWordGetsOneErrorThatSaysWhatToWrite(String entry, String advice) {
        assertThat(App.failure(routes(entry), BooksController.class))
                .contains("1 problem", advice)
                .doesNotContain("The keys of");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            <a route:active="books.index"> => ${#routes.current('posts.*')} ? 'active'
            <a route:url="books.index"> => Write route:href
            <form route:url="books.index"> => Write route:action
            """)
    void soDoesAnAttribute(String tag, String advice) {
        String feed = "<enclosure route:url=\"books.index\"></enclosure>\n";

        assertThat(App.failure(
                        Map.of("application.yml", routes("GET / Books::index"), "templates/page.html", feed + tag),
                        BooksController.class))
                .contains("1 problem", "page.html:2", advice);
    }

    @ParameterizedTest
    @CsvSource({"delete", "edit"})
    void aLinkToAnActionThatAResourceLacksNamesTheMethod(String action) {
        String link = "<a route:href=\"books." + action + "(id=1)\"></a>";

        assertThat(App.failure(
                        Map.of("application.yml", routes("resources: books"), "templates/page.html", link),
                        BooksController.class))
                .contains("page.html:1", "if BooksController has a public method '" + action + "'")
                .doesNotContain("Did you mean");
    }

    @Test
    void aMisspeltTargetInAnyBeanIsFound() {
        assertThat(App.failure(
                        routes("GET / Books::index") + "\nlead.router.checks.plain-links: fail",
                        BooksController.class,
                        Mailer.class))
                .contains(
                        "2 problems",
                        "NewcomerMistakesTest.java:",
                        "In path(\"boks.index\"), no route has that name or action. Did you mean 'books.index'?",
                        "In url(\"Books::idnex\")");
    }

    @Test
    void anObjectThatFillsNothingIsNamedWithTheGetterThatItLacks() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/projects/{project}").name("project");
                    routes.get("/issues[/{projectId}]").name("issues");
                    routes.get("/all[/{page}]").name("all");
                })
                .links();
        Project project = new Project(1, "Web");

        assertThatThrownBy(links.to("project").from(project)::path)
                .hasMessageContainingAll("the Project has no project()", "with(\"project\", …)");
        assertThatThrownBy(links.to("issues").from(project)::path).hasMessageContaining("has no projectId()");
        assertThat(links.to("all").from(project).path()).isEqualTo("/all");
    }
}
