package io.leadrouter.internal.mvc.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;

/** What a template does with a link that cannot be written, or that would reach another action. */
@ExtendWith(OutputCaptureExtension.class)
class UnwritableLinksTest {

    private static final Map<String, String> FILES = Map.of(
            "application.yml",
            """
            lead.router:
              base-url: https://app.test
              routes:
                - { path: /, view: page }
                - POST /users/close Users::close
                - { path: /any, view: any }
                - { path: /search, params: '!q', view: pairs }
                - { path: /search, view: page, name: results }
                - { path: /login, methods: GET, view: page }
                - /login Users::close as submit
                - /users/{name} Users::user as user
                - { path: '/shop', host: '{tenant}.shop.test', view: page, name: shop }
                - { paths: { en: /hello, de: /hallo }, view: page, name: hello }
            """,
            "templates/page.html",
            """
            <a href="#" th:each="name : ${ {'', null, '..', 'all', 'ann'} }" route:href="user(name=${name})">a</a>
            <form route:action="user(name='close')"><input name="x"></form><button route:formaction="user(name='')">b</button>
            <a th:href="${#routes.path('user', {name: ''})}">c</a><a route:href="user(name='close')">d</a>""",
            "templates/any.html",
            """
            <p th:with="u=${#routes.path('user', {name: ''})}" th:text="${u}">a</p><meta th:content="${#routes.to('user').with('name', '')}">
            <i th:attr="id=1, hx-get=${#routes.path('user', {name: ''})}" th:text="${#routes.url('user', {name: ''})}">b</i><b th:text="${#routes.path('hello')}"></b>
            <th:block th:replace="~{parts :: send(${#routes.path('user', {name: ''})})}"/><script th:inline="javascript">u = [[${#routes.path('user', {name: ''})}]]</script>""",
            "templates/parts.html",
            "<div th:fragment='send(to)'><form th:action='${to}'><p><input name='x'><br/>text</form>rest</div>",
            "templates/pairs.html",
            "<form route:action='results' method='get'><input name='q'></form>[[${#routes.path('submit')}]]",
            "templates/mail.html",
            "<a route:href=\"hello\">[[${#routes.url('hello')}]]</a>",
            "templates/broken.html",
            "<a route:href=\"user(name='')\"></a>",
            "templates/error/404.html",
            "<a route:href=\"shop\">shop</a><form route:action='shop'><input name='password'></form>");

    @RestController
    static class UsersController {
        public String close() {
            return "closed";
        }

        public String user(@PathVariable String name) {
            return name;
        }

        @GetMapping("/users/all")
        String all() {
            return "all";
        }

        @GetMapping("/teams/{name}")
        String team(@PathVariable String name) {
            return name;
        }

        @GetMapping({"/teams/new", "/teams/create/new"})
        String blank() {
            return "new";
        }
    }

    /** The marker stands for a main class in a jar, which .ci/new-application tries. */
    private static App packaged() {
        return App.start(
                FILES,
                builder -> builder.initializers(
                        context -> context.getBeanFactory().registerSingleton("leadRouterPackaged", true)),
                List.of(),
                UsersController.class);
    }

    @Test
    void aPackagedPageRendersWithoutThem(CapturedOutput log) {
        try (App app = packaged()) {
            app.get("/");

            assertThat(app.get("/").body().replace("\n", ""))
                    .isEqualTo("<a>a</a>".repeat(4)
                            + "<a href=\"/users/ann\">a</a><a>c</a><a href=\"/users/close\">d</a>");
            assertThat(log.getAll().lines().filter(line -> line.contains("is left out of the page")))
                    .hasSize(4)
                    .allMatch(line -> line.contains("ERROR") && line.contains("page:"));
        }
    }

    @Test
    void soItDoesWhateverAttributeHasTheExpression() {
        try (App app = packaged()) {
            assertThat(app.get("/any").body())
                    .isEqualTo(
                            "<p></p><meta>\n<i id=\"1\"></i><b>/hello</b>\n<div>rest</div><script>u = \"\"</script>");
        }
    }

    @Test
    void aLinkIsNotCapturedWhereItsMethodOrFieldsAreYetToDecide() {
        try (App app = App.start(FILES, UsersController.class)) {
            assertThat(app.get("/search").body()).contains("action='/search'").endsWith("</form>/login");
        }
    }

    @Test
    void aMailAndJavaStillThrow() {
        try (App app = packaged()) {
            assertThatThrownBy(() -> app.bean(TemplateEngine.class).process("broken", new Context()))
                    .hasRootCauseInstanceOf(LinkException.class);
            assertThatThrownBy(() -> app.links().path("user", Map.of("name", "all")))
                    .hasMessageContaining("captured by Users::all");
            assertThatThrownBy(() -> app.links().path("users.team", Map.of("name", "new")))
                    .hasMessageContaining("captured by Users::blank");
        }
    }

    @Test
    void inDevelopmentThePageFailsButAnErrorPageOnlyLosesItsForm() {
        try (App app = App.start(FILES, UsersController.class)) {
            assertThat(app.get("/").status()).isEqualTo(500);
            assertThat(app.get("/nope", "Accept: text/html").body()).isEqualTo("<a href=\"/\">shop</a>");
        }
    }

    @Test
    void aMailLinksInTheLocaleOfItsContext() {
        try (App app = App.start(FILES, UsersController.class)) {
            assertThat(Stream.of(Locale.GERMANY, Locale.FRENCH)
                            .map(locale -> app.bean(TemplateEngine.class).process("mail", new Context(locale))))
                    .containsExactly(
                            "<a href=\"https://app.test/hallo\">https://app.test/hallo</a>",
                            "<a href=\"https://app.test/hello\">https://app.test/hello</a>");
        }
    }
}
