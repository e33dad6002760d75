package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.convert.LinkConverter;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.UriUtils;

/** Generated templates are rendered before and after the conversion, and each of their links is followed. */
class ConvertedRequestsTest {

    private static final List<String> CHARACTERS =
            List.of("a", "7", " ", "+", "&", "%", "%20", "/", "=", "?", "#", "'", "é", "日本", "я");

    /** Each place has the link as its only URL. */
    private static final List<String> PLACES = List.of(
            "<a th:href=\"LINK\"></a>",
            "<a th:hx-get=\"LINK\"></a>",
            "<a th:attr=\"hx-get=LINK\"></a>",
            "<a th:attr=\"lang='en', hx-get=LINK\"></a>",
            "<a th:href=\"${n} > 0 ? LINK : '#'\"></a>",
            "<a th:with=\"u=LINK\" th:href=\"${u}\"></a>",
            "<a th:replace=\"~{parts :: entry(LINK)}\"></a>",
            "<form><button th:formaction=\"LINK\"></button></form>");

    private static final List<String> LINKS = List.of(
            "@{/find(q=${text})}",
            "@{/find(q=${text},page=${n})}",
            "@{/find(q=${absent})}",
            "@{/find(q=|<${text}>|)}",
            "@{/tags/{t}(t=${word})}",
            "@{/tags/{t}(t=${word},q=${text})}",
            "@{|/find?q=${#uris.escapeQueryParam(text)}|}",
            "@{'/tags/' + ${#uris.escapePathSegment(word)}}",
            "@{/find?q=__${#uris.escapeQueryParam(word)}__}",
            "@{'/find?page=' + ${n}}",
            "@{${n > 5 ? '/find?page=' + n : '/find?q=a%20b'}}",
            "@{|/find?q=${escaped}|}");

    private static final Pattern URL = Pattern.compile("(?:href|hx-get|formaction)=\"([^\"]*)\"");

    private static final String PARTS = "<a th:fragment=\"entry(url)\" th:href=\"${url}\"></a>";

    private static App app;

    @TempDir
    Path folder;

    @Controller
    static class EchoController {
        @GetMapping("/page/{seed}")
        String page(@PathVariable int seed, Model model) {
            Random random = new Random(seed);
            String text = random.ints(6, 0, CHARACTERS.size())
                    .mapToObj(CHARACTERS::get)
                    .collect(Collectors.joining());
            model.addAttribute("text", text)
                    // The server refuses an escaped slash in a path, and preprocessing cannot take a quote.
                    .addAttribute("word", "w" + text.replaceAll("[/']", ""))
                    .addAttribute("escaped", UriUtils.encode(text, StandardCharsets.UTF_8))
                    .addAttribute("n", 1 + random.nextInt(9));
            return "page";
        }

        @GetMapping("/find")
        @ResponseBody
        String find(@RequestParam(required = false) String q, @RequestParam(required = false) Integer page) {
            return "find " + q + " " + page;
        }

        @GetMapping("/tags/{tag}")
        @ResponseBody
        String tag(@PathVariable String tag, @RequestParam(required = false) String q) {
            return "tag " + tag + " " + q;
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of("application.yml", "spring.thymeleaf.cache: false", "templates/parts.html", PARTS),
                EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void theActionReceivesTheSame(int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        List<String> lines = Stream.generate(() -> PLACES.get(random.nextInt(PLACES.size()))
                        .replace("LINK", LINKS.get(random.nextInt(LINKS.size()))))
                .limit(25)
                .toList();
        Path file = Files.write(folder.resolve("page.html"), lines);
        Files.writeString(folder.resolve("parts.html"), PARTS);
        List<String> before = received(file, seed);

        String report = LinkConverter.run(app.context(), (DefaultRouter) app.router(), folder, false);

        long sure = lines.stream().filter(line -> !line.contains("${escaped}")).count();
        assertThat(report).startsWith("Converted " + sure + " of 25 links");
        assertThat(received(file, seed)).as(Files.readString(file)).hasSize(25).isEqualTo(before);
    }

    private static List<String> received(Path template, int seed) throws IOException {
        app.write("templates/page.html", Files.readAllBytes(template));
        return URL.matcher(app.get("/page/" + seed * 7919).body())
                .results()
                .map(url -> app.get(HtmlUtils.htmlUnescape(url.group(1))))
                .peek(reply -> assertThat(reply.status()).isEqualTo(200))
                .map(App.Reply::body)
                .toList();
    }
}
