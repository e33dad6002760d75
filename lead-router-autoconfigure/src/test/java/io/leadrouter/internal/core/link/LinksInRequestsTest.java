package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.view.RedirectView;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;

/** What a link takes from the current request, in an application that has no {@code base-url}. */
class LinksInRequestsTest {

    private static final String ACME = "Host: acme.example.com";

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of(
                        "application.yml", """
                        server.servlet.session.tracking-modes: cookie
                        lead.router.routes:
                          - { path: /shop, host: '{tenant}.example.com', to: Pages::link, name: shop }
                          - { path: /clear, host: '{tenant}.example.com', to: Pages::clear }
                          - { path: '/owners[/{tenant}]', to: Pages::link, name: owner }
                          - { path: /offers/globex, to: Pages::offer, defaults: { tenant: globex } }
                          - { path: /offers/acme, to: Pages::offer, defaults: { tenant: acme } }
                          - { path: /secure, scheme: https, to: Pages::link, name: secure }
                          - { path: /open, scheme: http, to: Pages::link, name: open }
                          - GET /plain Pages::link as plain
                          - GET /report Pages::report
                          - POST /save Pages::save
                          - GET /saved Pages::saved
                        """,
                        "templates/mail.html", "<a route:href=\"plain\"></a>"),
                Pages.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String linkFrom(String page, String target) {
        return app.get(page, ACME, "Link-To: " + target).body();
    }

    @Test
    void aHostVariableFillsAVariableOfThePath() {
        assertThat(linkFrom("/shop", "owner")).isEqualTo("/owners/acme");
    }

    @Test
    void aHostVariableChoosesAmongFixedParameters() {
        assertThat(linkFrom("/shop", "Pages::offer")).isEqualTo("/offers/acme");
    }

    @Test
    void anExplicitNullClearsAHostVariable() {
        assertThat(app.get("/clear", ACME).body()).isEqualTo("/owners");
    }

    @Test
    void neitherAHostVariableNorTheRequestsQueryReachesTheQuery() {
        assertThat(linkFrom("/shop?page=2", "plain")).isEqualTo("/plain");
        assertThat(linkFrom("/plain?tenant=globex", "owner")).isEqualTo("/owners");
    }

    @Test
    void aPathIsAFullUrlOnlyWhenTheSchemeDiffers() {
        assertThat(linkFrom("/plain", "secure")).isEqualTo("https://acme.example.com/secure");
        assertThat(linkFrom("/plain", "open")).isEqualTo("/open");
    }

    @Test
    void aDateInTheQueryHasTheFormatOfItsParameter() {
        String link = app.links().path("Pages::report", Map.of("day", LocalDate.of(2024, 1, 5)));
        assertThat(link).isEqualTo("/report?day=05.01.2024");
        assertThat(app.get(link).body()).isEqualTo("2024-01-05");
    }

    @Test
    void aRedirectKeepsFlashAttributes() {
        App.Reply saved = app.send("POST", "/save", "");
        assertThat(saved.header("Location")).endsWith("/saved");
        String session = "Cookie: " + saved.header("Set-Cookie").split(";", 2)[0];
        assertThat(app.get("/saved", session).body()).isEqualTo("notice: done");
    }

    @Test
    void aMailWithoutAnOriginFailsAndNamesBaseUrl() {
        assertThatThrownBy(() -> app.bean(TemplateEngine.class).process("mail", new Context(Locale.ROOT)))
                .rootCause()
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("base-url");
    }

    @RestController
    record Pages(LinkGenerator links) {

        public String link(@RequestHeader("Link-To") String target) {
            return links.path(target);
        }

        public String clear() {
            return links.to("owner").with("tenant", null).path();
        }

        public String offer() {
            return "offer";
        }

        public String report(@RequestParam @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {
            return day.toString();
        }

        public RedirectView save(RedirectAttributes attributes) {
            attributes.addFlashAttribute("notice", "done");
            return links.to("pages.saved").redirect();
        }

        public String saved(Model model) {
            return "notice: " + model.getAttribute("notice");
        }
    }
}
