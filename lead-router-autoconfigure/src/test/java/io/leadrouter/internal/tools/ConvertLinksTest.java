package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.convert.LinkConverter;
import io.leadrouter.internal.tools.files.AtomicFiles;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

class ConvertLinksTest {
    private static App app;

    @TempDir
    Path folder;

    @Controller
    static class ShopController {
        @GetMapping("/page")
        String page(Model model) {
            model.addAttribute("id", 7)
                    .addAttribute("word", "tea")
                    .addAttribute("kind", "new")
                    .addAttribute("item", Map.of("id", 3))
                    .addAttribute("text", "a b&c/é")
                    .addAttribute("ids", List.of(1, 2))
                    .addAttribute("none", List.of())
                    .addAttribute("day", LocalDate.of(2020, 1, 2));
            return "page";
        }

        @GetMapping("/")
        void home() {}

        @GetMapping("/items")
        void list(@RequestParam(required = false) Integer page, @RequestParam(required = false) List<Long> ids) {}

        @PostMapping("/items")
        void add() {}

        @GetMapping("/items/new")
        void blank() {}

        @GetMapping("/items/{id}")
        void show(@PathVariable long id) {}

        @DeleteMapping("/items/{id}")
        void remove(@PathVariable long id) {}

        @GetMapping("/items/{id}/v{version}.pdf")
        void sheet() {}

        @GetMapping("/tags/{tag}")
        void tag() {}

        @PostMapping("/again")
        String again(String name, long id) {
            return name.isEmpty() ? "redirect:/items/" + id : "redirect:/tags/" + name;
        }

        @GetMapping("/files/{*path}")
        void file() {}

        @GetMapping("/orders/{id}")
        String order(Model model) {
            model.addAttribute("order", Map.of("id", 7));
            return "order";
        }

        @GetMapping("/orders/recent")
        String recent() {
            return "recent";
        }

        @GetMapping("/admin/recent")
        String recentForAdmins() {
            return recent();
        }

        @GetMapping("/orders/{id}/edit")
        void editOrder(@PathVariable long id) {}

        @PostMapping("/back")
        String back(String query, Optional<String> tag) {
            return query != null
                    ? "redirect:/items" + query
                    : tag.map(any -> "redirect:/items/new").orElse("page");
        }

        @RequestMapping("/any")
        void any() {}

        @GetMapping("/days/{day}")
        void day(@PathVariable @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {}
    }

    @BeforeAll
    static void start() {
        app = App.start(
                "{ server.servlet.context-path: /app, spring.thymeleaf.cache: false, spring.mvc.hiddenmethod.filter.enabled: true }",
                ShopController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private String convert(boolean dryRun) {
        return LinkConverter.run(app.context(), (DefaultRouter) app.router(), folder, dryRun);
    }

    private List<String> rendered(Path template) throws IOException {
        app.write("templates/page.html", Files.readAllBytes(template));
        App.Reply reply = app.get("/app/page");
        assertThat(reply.status()).isEqualTo(200);
        // These spellings give the same request.
        String page = reply.body().replace("?\"", "\"").replace("%2F", "/").replace("DELETE", "delete");
        return Arrays.stream(page.split("[\\s<>]+")).sorted().toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a th:href=\"@{/}\">",
                "<a data-th-href='@{/items/new}'>",
                "<a th:href=\"@{/items/5}\">",
                "<a th:hx-get=\"@{/items/5}\">",
                "<a th:hx-delete=\"@{/items/{id}(id=${id})}\">",
                "<img th:src=\"@{/items/5}\">",
                "<a th:href=\"@{|/items?q=${#uris.escapeQueryParam(word + ' &+')}|}\">",
                "<a th:href=\"@{'/tags/' + ${#uris.escapePathSegment(word + ' é')}}\">",
                "<a th:href=\"@{/items/{x}(x=${id})}\">",
                "<a th:href=\"@{/items/__${id}__}\">",
                "<a th:href=\"@{|/items/${id}|}\">",
                "<a th:href=\"@{'/items/' + ${id}}\">",
                "<a th:href=\"@{/items/{a}/v{b}.pdf(a=${id},b=2)}\">",
                "<a th:href=\"@{/tags/{t}(t=${word})}\">",
                "<a th:href=\"@{/items(page=${id + 1},q=${word})}\">",
                "<a th:href=\"@{/items(page=${missing},q=${missing})}\">",
                "<a th:href=\"@{/items(q=${ids})}\">",
                "<a th:href=\"@{/items(q=${none})}\">",
                "<a th:href=\"@{/items(q=${text})}\">",
                "<a th:href=\"@{/items(q=${day})}\">",
                "<a th:href=\"@{/items?page=2&amp;q=x#top}\">",
                "<a th:href=\"@{'/items?page=__${id - 1}__'}\">",
                "<a th:href='@{/items(q=new)}'>",
                "<a th:href=\"@{/items/{id}#row-__${id}__(id=${id})}\">",
                "<a th:href=\"@{/items(q=${id > 3 ? 'a' : 'b'})}\">",
                "<a href=\"#\" th:href=\"@{/items}\">",
                "<a th:attr=\"hx-get=@{/items/{id}(id=${id})}\">",
                "<a th:attr=\"title=${word}, hx-post=@{/items(q=${text},new=1)}, lang='en'\">",
                "<a th:href=\"${id} > 3 ? @{/items/{id}(id=${id})} : '#'\">",
                "<a th:href=\"@{${id > 3} ? '/items' : '/items/new'}\">",
                "<a th:href=\"@{${item?.id != null ? '/items/' + item.id + '?a=b' : '/site.css'}}\">",
                "<a th:href=\"@{'/' + (${kind} == 'new' ? 'items/' : 'items?page=') + ${id}}\">",
                "<a th:href=\"@{/items/} + ${id}\">",
                "<a th:href=\"|@{/items}?page=${id}|\">",
                "<a th:href=\"|/app/items/${id}|\"><link th:href=\"@{/site.css}\">",
                "<a hx-get=\"/app/items/new\">",
                "<a th:with=\"u=@{/items/{id}#top(id=${id})}\" th:href=\"${u}\">",
                "<a th:with=\"u=${id > 3 ? '/items' : '/items/new'}\" th:href=\"@{__${u}__}\">",
                "<p th:object=\"${item}\"><a th:data-x=\"${true} ? @{/items/{id}(id=*{id},q=|a-${word}|)}\"></a></p>",
                "<p th:style=\"|background: url(@{/items/5})|\">",
                "<a th:href=\"${true} ? @{/items(q=|${day}-asc|)}\">",
                "<a th:attr=\"href=@{/site.css}\" th:href=\"@{/items}\">",
                "<form route:action=\"shop.remove(id=1)\"><button th:hx-post=\"@{/items}\"></button></form>",
                "<script th:inline=\"javascript\">u = /*[[@{/items/{id}(id=${id})}]]*/ ''; root = /*[[@{/}]]*/ '';</script>",
                "<p th:if=\"false\"></p><a th:fragment=\"go(url)\" th:href=\"${url}\"></a><p th:replace=\"~{::go(@{/items(page=${id})})}\"></p>",
                "<form method=\"post\"><button th:formaction=\"@{/items}\"></button></form>",
                "<form th:action=\"@{/items(page=2)}\"></form>",
                "<form th:action=\"@{/items}\" th:method=\"${true} ? 'post' : 'get'\"></form>",
                "<form th:action=\"@{/items/5}\" method=\"post\"><input name=\"_method\" value=\"delete\"></form>",
                "<form th:action=\"@{/items}\" method=\"post\"></form>",
                "<form th:action=\"@{/items}\" method=\"get\"></form>",
                "<form th:action=\"@{/items/{id}(id=${id})}\" th:method=\"delete\"></form>"
            })
    void aConvertedLinkRendersAsBefore(String tag) throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), tag);
        List<String> before = rendered(file);

        assertThat(convert(false)).contains("Converted 1 of 1 link");

        assertThat(file).content().containsAnyOf("route:", "#routes").doesNotContain("/items");
        assertThat(rendered(file)).as(Files.readString(file)).isEqualTo(before);
    }

    @Test
    void aFormWithoutAMethodStillSendsGet() throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), "<form th:action=\"@{/any}\"></form>");
        convert(false);
        assertThat(rendered(file)).contains("method=\"get\"", "action=\"/app/any\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
        <a th:href="@{/nowhere}">; No route or annotated method
        <a th:href="@{edit}">; is relative
        <a th:href="@{|/tags/${word}|}">; write route:href="shop.tag(tag=${word})"
        <a th:href="@{|/items?page=2${more}|}">; may be escaped already
        <a th:href="@{/items/{id}(id=${item?.id})}">; may be null
        <a th:href="@{/items#row-{id}(id=${id})}">; no placeholder in a fragment
        <a th:href="@{${url}}">; Its start is computed
        <a th:href="@{/days/{d}(d=${day})}">; the format or the converter
        <a th:href="@{/items(q=1,q=2)}">; the name of another
        <a th:href="@{/files/{p}(p=${word})}">; may be a query or several segments
        <a th:href="${cdn} + @{/items}">; Something else starts
        <a th:onclick="|go('@{/items}')|">; th:data-url="${#routes.path('shop.list')}"
        <a th:href="${id} ? @{/items(q=${param.q})}">; Give it to a variable
        <a href="/items">; lacks the context path
        <a th:with="u=@{/items/{id}(id=${x})}" th:href="${x != null} ? ${u} : '#'">; where a condition hides it
        <p th:with="u=@{/items/{id}(id=${x})}"><a th:if="${x}" th:href="${u}"></a></p>; where a condition hides it
        <a th:with="u='/items'" th:href="@{${u}}" th:class="${ {'/a'}.contains(u) }">; also read in another way
        <a th:href="${true} ? @{/items?q=a%7Db}">; A brace in a text
        <a th:href="@{|/items?ids=${joined}|}">; may be escaped already
        """)
    void whatIsNotSureIsLeftWithItsLineAndTheReason(String tag, String reason) throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), "<link th:href=\"@{/site.css}\">\n" + tag);

        assertThat(convert(false))
                .contains("Converted 0 of 1 link", "page.html:2", reason)
                .doesNotContain("site.css");
        assertThat(file).content().endsWith(tag);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void otherBytesStayAndASecondRunChangesNothing(String encoding) throws IOException {
        String text = "<p>café\r\n<!-- <a th:href=\"@{/items}\"> -->\n\t<a  %s >€</a>\r";
        byte[] before = text.formatted("th:href = \"@{/items/{id}(id=${id})}\"").getBytes(encoding);
        byte[] after = text.formatted("route:href = \"shop.show(id=${id})\"").getBytes(encoding);
        Path file = Files.write(folder.resolve("page.html"), before);

        assertThat(convert(true)).contains("@@ -3,1 +3,1 @@", "+\t<a  route:href", "Would convert 1 of 1 link");
        assertThat(file).hasBinaryContent(before);
        assertThat(convert(false)).startsWith("Converted 1 of 1 link, in 1 file.");
        assertThat(file).hasBinaryContent(after);
        assertThat(convert(false)).contains("Converted 0 of 0 links");
        assertThat(file).hasBinaryContent(after);
    }

    @Test
    void aFragmentKeepsItsPathsIfItAlsoReadsThem() throws IOException {
        String text = """
        <a th:fragment="item(link)" th:href="@{${link}}" th:text="${link}"></a>
        <a th:replace="~{::item('/items')}"></a>
        """;
        Path file = Files.writeString(folder.resolve("page.html"), text);

        assertThat(convert(false)).contains("'link', which is also read in another way");
        assertThat(file).hasContent(text);
    }

    @Test
    void aRedirectIsToldToPassOnlyANumberInItsViewName() throws IOException {
        Files.writeString(folder.resolve("page.html"), "");

        assertThat(convert(true))
                .contains(
                        "\"redirect:route:shop.show?id=\" + ...",
                        "\"redirect:route:shop.tag\", with the RedirectAttributes 'tag'",
                        "\"redirect:/items\" + ...\n    It stays. It may lead to Shop::list GET /items",
                        "\"redirect:/items/new\"\n    \"redirect:route:shop.blank\"");
    }

    @Test
    void twoLinksOnOneLineEachGetTheirOwnReason() throws IOException {
        Files.writeString(folder.resolve("page.html"), "<a th:href=\"@{/nowhere}\"></a><a th:href=\"@{${url}}\"></a>");

        assertThat(convert(true)).containsSubsequence("@{/nowhere}", "No route", "@{${url}}", "Its start is computed");
    }

    @Test
    void aRelativeLinkIsReadFromThePageWhoseActionNamesTheTemplate() throws IOException {
        folder = Files.createDirectories(folder.resolve("templates"));
        String link = "<a th:href=\"@{__${order.id}__/edit}\">";
        Path order = Files.writeString(folder.resolve("order.html"), link);
        Path other = Files.writeString(folder.resolve("other.html"), link);
        Files.writeString(folder.resolve("recent.html"), link);

        assertThat(convert(false))
                .contains("Converted 1 of 3 links", "other.html:1", "recent.html:1", "It is relative");

        assertThat(order).hasContent("<a route:href=\"shop.editOrder(id=${order.id})\">");
        assertThat(other).hasContent(link);
    }

    @Test
    void aPlainLinkInWhatMayBeAMailIsLeft() throws IOException {
        Files.writeString(folder.resolve("mail.html"), "<a href=\"/app/items\">");

        assertThat(convert(false))
                .contains("Converted 0 of 1", "If the template is a page, write route:href=\"shop.list\"");
    }

    @Test
    void aFragmentsParameterTellsWhichMethodItsArgumentIsFor() throws IOException {
        Path file = Files.writeString(
                folder.resolve("page.html"),
                "<form th:fragment=\"send(to)\" th:action=\"${to}\" method=\"post\"></form><p th:replace=\"~{::send(@{/items})}\"></p>");

        convert(false);

        assertThat(file).content().contains("send(${#routes.path('shop.add')})");
    }

    @Test
    void aTextThatTheFileCannotHoldIsLeft() throws IOException {
        byte[] strayByte = "<p>é<a th:href=\"@{/tags/caf%C3%A9}\">".getBytes(StandardCharsets.ISO_8859_1);
        Path file = Files.write(folder.resolve("page.html"), strayByte);

        assertThat(convert(false)).contains("encoding cannot hold");
        assertThat(file).hasBinaryContent(strayByte);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReadOnlyFileAndOneOutsideTheFolderAreLeft(@TempDir Path elsewhere) throws IOException {
        String link = "<a th:href=\"@{/items}\">";
        Path outside = Files.createSymbolicLink(
                folder.resolve("a.html"), Files.writeString(elsewhere.resolve("a.html"), link));
        Path readOnly = Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("b.html"), link), PosixFilePermissions.fromString("r--r--r--"));

        assertThat(convert(false))
                .contains("Converted 0 of 2 links", "a.html is read-only, or a symbolic link", "b.html is read-only");
        assertThat(List.of(Files.readString(outside), Files.readString(readOnly)))
                .containsOnly(link);
    }

    @Test
    void aFragmentChangesOnlyWithAllItsCallers() throws IOException {
        String menu =
                "<a th:fragment=\"entry(link)\" th:href=\"@{${link}}\" th:class=\"${true ? 'nav-link' : ''}\"></a><a th:replace=\"~{::entry('/items')}\"></a>";
        Files.writeString(folder.resolve("menu.html"), menu);
        app.write(
                "templates/caller.html",
                (menu + "<a th:replace=\"~{menu :: entry('/')}\"></a>").getBytes(StandardCharsets.UTF_8));
        assertThat(convert(false)).contains("Converted 0 of 1 link", "is in this folder");

        app.write("templates/caller.html", new byte[0]);
        assertThat(convert(false)).contains("Converted 1 of 1 link");
    }

    @Test
    void ifOneFileCannotBeWrittenNoneChanges() throws IOException {
        Path first = Files.writeString(folder.resolve("first.html"), "old");
        Map<Path, byte[]> contents =
                new TreeMap<>(Map.of(first, new byte[1], first.resolve("below-a-file.html"), new byte[1]));

        assertThatThrownBy(() -> AtomicFiles.replaceAll(contents)).hasMessageContaining("below-a-file.html");
        assertThat(first).hasContent("old");
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    @Test
    void aFolderWithoutTemplatesOrWithTheBuildsCopiesIsRefused() throws IOException {
        assertThatThrownBy(() -> convert(false)).hasMessageContaining("has no HTML file");

        folder = Files.createDirectories(folder.resolve("target/classes/templates"));
        Path copy = Files.writeString(folder.resolve("page.html"), "<a th:href=\"@{/}\">");
        assertThatThrownBy(() -> convert(false)).hasMessageContaining("the next build overwrites");
        assertThat(copy).content().contains("th:href");
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() ->
                        LinkConverter.run(app.context(), (DefaultRouter) app.router(), folder.resolve("nope"), false))
                .hasMessageContaining("nope is no folder");
    }
}
