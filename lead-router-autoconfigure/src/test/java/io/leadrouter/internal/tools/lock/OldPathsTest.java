package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** What a comparison says after a rename: where the old path is still spelt, and what to paste. */
class OldPathsTest {

    private static final String ROUTES = """
            routes:
              - takes-over: true
                routes:
                  - prefix: /%s
                    routes:
                      - GET / Guests::index
                      - GET /{id}/card Guests::card
              - { path: '/guests/{id}/photo', view: photo }
            """;

    @RestController
    static class GuestsController {
        @GetMapping("/guests")
        public String index() {
            return "index";
        }

        @GetMapping("/guests/{id}/card")
        public String card(@PathVariable long id) {
            return "/guests/" + id + "/card";
        }
    }

    private static Map<String, String> files(String routes) {
        return Map.of(
                "application.properties", "lead.router.routes[0].include=${dir}/routes.yml",
                "routes.yml", routes,
                "templates/mail/invite.txt",
                        "Hello,\nsee https://inn.test/guests/[(${id})]/card.\nor [(${base})]/guests",
                "templates/page.html",
                        "<a th:href='@{/guests/1/photo}'></a></guests> /api/guests /guestbook\n<a th:onclick=\"|go('/guests/${id}/card')|\">",
                "static/app.js",
                        "fetch(`/guests/${id}/card`);\nfetch('/guests/' + id + '/photo'.length, '/visitors/1/card');");
    }

    private static String reportAfterRename(String routes) {
        String lock;
        try (App app = App.start(files(ROUTES.formatted("guests")), GuestsController.class)) {
            lock = Locks.text(app.router());
        }
        try (App app = App.start(files(routes), GuestsController.class)) {
            return Locks.compare(lock, app.router()).toString();
        }
    }

    @Test
    void eachPlaceThatSpellsAnOldPathIsANote() {
        String report = reportAfterRename(ROUTES.formatted("visitors"));

        assertThat(report.substring(report.indexOf("Note: These places"), report.indexOf("\n\nTo keep"))
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceFirst("^ +(\\S*/)?", "").replaceFirst("java:\\d+", "java")))
                .containsExactlyInAnyOrder(
                        "invite.txt:2: /guests/[(${id})]/card",
                        "invite.txt:3: /guests",
                        "page.html:2: /guests/${id}/card",
                        "app.js:1: /guests/${id}/card",
                        "OldPathsTest.java: /guests/{...}/card",
                        "GuestsController.card: the mapping annotation /guests/{id}/card",
                        "GuestsController.index: the mapping annotation /guests");
    }

    @Test
    void theRedirectCanBePastedAsItIsPrinted() {
        String renamed = ROUTES.formatted("visitors");
        String[] halves =
                reportAfterRename(renamed).split("To keep the old URLs, add this at the end of \\S*routes.yml:\n", 2);

        assertThat(halves).hasSize(2);
        assertThat(reportAfterRename(renamed + halves[1]))
                .startsWith("The application keeps")
                .contains("invite.txt:2")
                .doesNotContain("routes.yml");
    }
}
