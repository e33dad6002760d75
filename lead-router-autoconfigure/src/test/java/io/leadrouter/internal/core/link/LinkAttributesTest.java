package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PostMapping;

/** {@code route:NAME} for any attribute, and the hidden fields of forms. */
@ExtendWith(OutputCaptureExtension.class)
class LinkAttributesTest {

    private static final String ROUTES = """
            spring.thymeleaf.cache: false
            lead.router.routes:
              - GET /search Pages::page as search
              - GET /posts/{id} Pages::page as post
              - PUT|DELETE /items/{id} Pages::page as item
              - GET /session/new Pages::session
              - POST /session Pages::session
            """;

    static App app;

    public record Post(long id, String title) {}

    @Controller
    static class Pages {
        public String page(Model model) {
            model.addAttribute("post", new Post(5, "x"));
            return "page";
        }

        public String session() {
            return "page";
        }

        @PostMapping(path = "/orders", params = "do=cancel")
        String cancel() {
            return "page";
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of("application.yml", ROUTES, "templates/parts.html", "<input th:fragment=\"q\" name=\"q\">"),
                Pages.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String render(String template) {
        app.write("templates/page.html", template);
        App.Reply reply = app.get("/search?q=old&title=t");
        return reply.status() == 200
                ? reply.body().replace("<input type=\"hidden\" ", "<hidden ")
                : "status " + reply.status();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <button route:formaction="post(id=1)">                      | <button formaction="/posts/1" formmethod="get">
            <button route:formaction="Pages::session" formmethod="get"> | <button formaction="/session/new" formmethod="get">
            <video route:poster="post(id=1)" route:data-next="search">  | <video poster="/posts/1" data-next="/search">
            <a route:hx-get="Pages::session">                           | <a hx-get="/session/new">
            <a route:data-hx-post="Pages::session">                     | <a data-hx-post="/session">
            <a data-route-hx-delete="item(id=1)">                       | <a hx-delete="/items/1">
            <a data-route-name="search" data-route-id="${x}">           | <a data-route-name="search" data-route-id="${x}">
            <a route:href="post(${post})">                              | <a href="/posts/5">
            <a route:href="post(${post}, id=6, page=2)#a=b">            | <a href="/posts/6?page=2#a=b">
            <a route:hx-put="post(id=1)">                               | status 500
            <a route:onclick="search">                                  | status 500
            <a route:herf="search">                                     | status 500
            <a route:href="post(id)">                                   | status 500
            """)
    void anyAttributeTakesALink(String template, String page) {
        assertThat(render(template)).isEqualTo(page);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<input name=\"q\">",
                "<select th:name=\"${'q'}\"></select>",
                "<p th:replace=\"~{parts :: q}\"></p>",
                "<button name=\"q\"></button>"
            })
    void aFieldOfTheFormReplacesTheHiddenOne(String field) {
        assertThat(render("<form route:action=\".\" method=\"get\">" + field + "</form>"))
                .containsOnlyOnce("name=\"q\"")
                .doesNotContain("value=\"old\"", "route:")
                .contains("<hidden name=\"title\" value=\"t\"/>");
    }

    @Test
    void onlyAFieldThatIsSentCounts() {
        assertThat(
                        render(
                                "<form route:action=\".\" method=\"get\"><input th:if=\"false\" name=\"q\"><input disabled name=\"title\"></form>"))
                .contains("<hidden name=\"q\" value=\"old\"/><hidden name=\"title\" value=\"t\"/>");
        assertThat(
                        render(
                                "<form route:action=\".\" method=\"get\" th:object=\"${post}\"><input th:field=\"*{title}\"></form>"))
                .containsOnlyOnce("name=\"title\"")
                .contains("<hidden name=\"q\"");
        assertThat(render("<form route:action=\".\" method=\"get\" th:insert=\"~{parts :: q}\"></form>"))
                .isEqualTo(
                        "<form action=\"/search?q=old&amp;title=t\" method=\"get\"><input name=\"q\"><hidden name=\"title\" value=\"t\"/></form>");
        assertThat(
                        render(
                                "<form th:each=\"i : ${ {1, 2} }\" route:action=\"search(q=${i})\" method=\"get\"><input th:if=\"${i == 1}\" name=\"q\"></form>"))
                .doesNotContain("value=\"1\"")
                .containsOnlyOnce("value=\"2\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "th:method=\"delete\">",
                "method=\"delete\">",
                "><input type=\"hidden\" name=\"_method\" value=\"DELETE\">"
            })
    void aFormHasOneMethod(String rest) {
        assertThat(render("<form route:action=\"item(id=1)\" " + rest + "</form>"))
                .containsOnlyOnce("_method")
                .contains("name=\"_method\" value=\"DELETE\"", "method=\"post\"");
    }

    @Test
    void aFixedParameterOfAPostIsSentOnce() {
        assertThat(render("<form route:action=\"Pages::cancel\"></form>"))
                .containsOnlyOnce("do")
                .contains("/orders?do=cancel");
        assertThat(render("<form route:action=\"Pages::cancel\"><input name=\"why\"></form>"))
                .containsOnlyOnce("cancel")
                .contains("<hidden name=\"do\"");
        assertThat(render("<form route:action=\"Pages::cancel\"><button name=\"do\" value=\"cancel\"></button></form>"))
                .containsOnlyOnce("cancel")
                .doesNotContain("hidden");
    }

    @Test
    void startupChecksTargetsValuesAndMethods(CapturedOutput output) {
        String report = App.failure(Map.of("application.yml", ROUTES, "templates/a.html", """
                <a route:hx-get="serch">
                <a route:data-url="post">
                <a route:hx-post="post(id=1)">
                <button route:formaction="item(id=1)" formmethod="get">
                <a route:hx-gte="search">
                <a route:hx-delete="item(${item})" route:href="item(id=1)">
                """), Pages.class);
        assertThat(report)
                .contains(
                        "Did you mean 'search'?",
                        "lacks 'id'",
                        "route:hx-post leads to 'post' with POST",
                        "route:formaction leads to 'item' with GET",
                        "Did you mean 'route:hx-get'?")
                .doesNotContain("a.html:6");
        assertThat(output.getAll()).contains("route:href leads to 'item' with GET");
    }
}
