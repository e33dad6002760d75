package io.leadrouter.internal.tools.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;

class LinkErrorPageTest {

    private static final String HTML = "Accept: text/html";

    @RestController
    static class MailController {
        private final LinkGenerator links;

        MailController(LinkGenerator links) {
            this.links = links;
        }

        public String send(String target) {
            return links.path(target);
        }
    }

    private static App start(boolean packaged, String... arguments) {
        return App.start(
                Map.of(
                        "application.yml",
                        "lead.router.routes: [{ path: /, view: page, name: home }, GET /mail Mail::send]\nspring.thymeleaf.cache: false",
                        "templates/page.html",
                        "<p>" + "A long page. ".repeat(2_000) + "</p>\n<p th:replace=\"~{parts/menu :: menu}\"></p>",
                        "templates/parts/menu.html",
                        "<nav th:fragment=\"menu\">\n<a route:href=\"${'hoem'}\"><script>alert(1)</script></a>\n</nav>"),
                builder -> builder.initializers(context ->
                        context.getBeanFactory().registerSingleton(packaged ? "leadRouterPackaged" : "other", true)),
                List.of(arguments),
                MailController.class);
    }

    @Test
    void itShowsThePlaceTheAdviceAndTheLineAsText() {
        try (App app = start(false)) {
            App.Reply reply = app.get("/", HTML);

            assertThat(reply.status()).isEqualTo(500);
            assertThat(reply.body())
                    .containsSubsequence(
                            "templates/parts/menu.html:2</h1>",
                            "Did you mean &#39;home&#39;?",
                            "<mark>   2  &lt;a route:href")
                    .doesNotContain("A long page", "<script>");
            assertThat(app.get("/mail?target=hoem", HTML).body())
                    .containsPattern("<h1>LinkErrorPageTest.java:\\d+</h1>");
            assertThat(List.of(app.get("/mail?target=hoem"), app.get("/mail?target=hoem", HTML, "Via: 1.1 proxy")))
                    .allSatisfy(
                            other -> assertThat(other.body()).contains("500").doesNotContain("Did you mean"));
        }
    }

    @Test
    void aPackagedApplicationAndThePropertyHaveNone() {
        try (App packaged = start(true);
                App off = start(false, "--lead.router.debug-page=false")) {
            assertThat(List.of(packaged, off))
                    .allSatisfy(
                            app -> assertThat(app.get("/mail?target=hoem", HTML).body())
                                    .contains("500")
                                    .doesNotContain("Did you mean"));
        }
    }
}
