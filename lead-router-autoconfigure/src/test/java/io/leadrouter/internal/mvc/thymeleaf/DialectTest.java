package io.leadrouter.internal.mvc.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;

/** The Thymeleaf dialect, in pages from a real server and in a mail. */
class DialectTest {

    private static final Map<String, String> CASES = new LinkedHashMap<>();

    static {
        CASES.put("<a route:href=\"home\">", "<a href=\"/ctx/\">");
        CASES.put(
                "<a route:href=\"post(id=${1 + 4}, slug='a b', page=2, q=${param.q})\">",
                "<a href=\"/ctx/posts/5/a%20b?page=2&amp;q=%22%3E%3Cb%3E\">");
        CASES.put("<a route:href=\"post(id=5, slug=${null})#comments\">", "<a href=\"/ctx/posts/5#comments\">");
        CASES.put("<a route:href=\"post(id=5, tag='a', tag='b')\">", "<a href=\"/ctx/posts/5?tag=a&amp;tag=b\">");
        CASES.put("<a route:href=\"${'po' + 'st'.trim()}(id=1)\">", "<a href=\"/ctx/posts/1\">");
        CASES.put("<a route:href=\"${#routes.to('post').with('id', 2)}\">", "<a href=\"/ctx/posts/2\">");
        CASES.put("<a route:href=\"home#top\">", "<a href=\"/ctx/#top\">");
        CASES.put("<a route:href=\"${'home'}#${1 + 1}\">", "<a href=\"/ctx/#2\">");
        CASES.put("<a route:href=\"|po${'st'}|(id=1)\">", "<a href=\"/ctx/posts/1\">");
        CASES.put("<a route:href=\"Pages#show(n=3)\">", "<a href=\"/ctx/case/3\">");
        CASES.put("<a route:href=\"Pages::show(n=3)\">", "<a href=\"/ctx/case/3\">");
        CASES.put("<a route:href=\".(n=0, q=null, page=2)\">", "<a href=\"/ctx/case/0?page=2\">");
        CASES.put(
                "<img th:each=\"i : ${ {1, 2} }\" route:src=\"post(id=${i})\">",
                "<img src=\"/ctx/posts/1\"><img src=\"/ctx/posts/2\">");
        CASES.put("<a th:if=\"false\" route:href=\"post(id='x')\"></a>", "");
        CASES.put("<a data-route-href=\"home\">", "<a href=\"/ctx/\">");
        CASES.put("<html xmlns:route=\"urn:lead-router\"></html>", "<html></html>");
        CASES.put(
                "[[${#routes.path('post', {id: 5})}]] [[${#routes.url('home')}]]",
                "/ctx/posts/5 https://example.com/ctx/");
        CASES.put("[[${#routes.current('pages.*')}]] [[${#routes.current('post')}]]", "true false");
        CASES.put(
                "<form route:action=\"pages.enter\" method=\"post\"></form>",
                "<form action=\"/ctx/enter/now\" method=\"post\"></form>");
        CASES.put(
                "<form route:action=\"pages.enter\" method=\"get\"></form>",
                "<form action=\"/ctx/enter\" method=\"get\"></form>");
        CASES.put("<form route:action=\"login\"></form>", "<form action=\"/ctx/login\" method=\"post\"></form>");
        CASES.put(
                "<form route:action=\"login\" method=\"GET\"></form>",
                "<form action=\"/ctx/login\" method=\"get\"></form>");
        CASES.put(
                "<form route:action=\"remove(id=5)\" method=\"post\"></form>",
                "<form action=\"/ctx/posts/5\" method=\"post\"><input type=\"hidden\" name=\"_method\" value=\"DELETE\"/></form>");
        CASES.put(
                "<form route:action=\"change(id=5)\"></form>",
                "<form action=\"/ctx/posts/5\" method=\"post\"><input type=\"hidden\" name=\"_method\" value=\"PATCH\"/></form>");
        CASES.put("<a route:href=\"post(id=5, slug=${'$' + '{7*7}'})\">", "<a href=\"/ctx/posts/5/%24%7B7%2A7%7D\">");
        CASES.put(
                "<form route:action=\"home(q=${param.q})\"></form>",
                "<form action=\"/ctx/?q=%22%3E%3Cb%3E\" method=\"get\"><input type=\"hidden\" name=\"q\" value=\"&quot;&gt;&lt;b&gt;\"/></form>");
    }

    static App app;

    @BeforeAll
    static void start() {
        Map<String, String> files = new HashMap<>(
                Map.of("templates/mail.html", "<a route:href=\"post(id=${id})\">", "application.yml", """
                server.servlet.context-path: /ctx
                lead.router:
                  base-url: https://example.com
                  checks.templates: ignore
                  routes:
                    - { path: /, methods: GET, view: home, name: home }
                    - { path: '/posts/{id:\\d+}[/{slug}]', methods: GET, view: post, name: post }
                    - { path: '/posts/{id}', methods: DELETE, view: post, name: remove }
                    - { path: '/posts/{id}', methods: PATCH, view: post, name: change }
                    - { path: /login, methods: [GET, POST], view: login, name: login }
                    - GET /case/{n} Pages::show
                    - GET /enter Pages::enter
                    - POST /enter/now Pages::enter
                """));
        List<String> templates = List.copyOf(CASES.keySet());
        IntStream.range(0, templates.size()).forEach(i -> files.put("templates/case" + i + ".html", templates.get(i)));
        app = App.start(files, Pages.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @TestFactory
    Stream<DynamicTest> renders() {
        List<String> templates = List.copyOf(CASES.keySet());
        return IntStream.range(0, templates.size())
                .mapToObj(i -> DynamicTest.dynamicTest(
                        templates.get(i),
                        () -> assertThat(app.get("/ctx/case/" + i + "?q=%22%3E%3Cb%3E")
                                        .body())
                                .isEqualTo(CASES.get(templates.get(i)))));
    }

    @Test
    void aMailGetsFullUrls() {
        assertThat(app.bean(TemplateEngine.class).process("mail", new Context(Locale.ROOT, Map.of("id", 5))))
                .isEqualTo("<a href=\"https://example.com/ctx/posts/5\">");
    }

    @Controller
    static class Pages {
        public void enter() {}

        public String show(@PathVariable int n) {
            return "case" + n;
        }
    }
}
