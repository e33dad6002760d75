package io.leadrouter.internal.mvc.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leadrouter.support.App;
import io.leadrouter.support.Chromium;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.RestController;

/** Each button of a form runs its own action when a browser sends it. */
class ButtonsTest {

    private static final String YAML = """
            lead.router:
              signing.keys: a key that is long enough for a signature
              routes:
                - { path: /, view: page }
                - resources: notes
                - POST /notes/{id} Notes::preview
                - POST /notes/{id}/publish Notes::publish
                - { path: /export, methods: GET, params: format=csv, to: 'Notes::export' }
                - { path: '/signed/{id}', methods: DELETE, to: 'Notes::purge', signed: true }
            """;

    private static final String BUTTONS = """
            <button route:formaction="notes.update(id=1)">update</button>
            <button route:formaction="notes.delete(id=1)">delete</button>
            <button route:formaction="notes.delete(id=1)" formmethod="delete">delete</button>
            <button route:formaction="notes.preview(id=1)">preview</button>
            <button route:formaction="notes.publish(id=1)">publish</button>
            <button route:formaction="notes.show(id=1)">show</button>
            <button route:formaction="notes.export">export</button>
            <button route:formaction="notes.purge(id=1)">purge</button>
            """;

    private static final String PAGE = """
            <form route:action="notes.update(id=1)"><button>update</button>%1$s</form>
            <form route:action="notes.preview(id=1)"><button>preview</button>%1$s</form>
            <form route:action="notes.show(id=1)"><button>show</button>%1$s</form>
            <form th:action="@{/notes/1}" method="post"><button>delete</button>%1$s<input type="hidden" name="_method" value="delete"></form>
            """.formatted(BUTTONS);

    @RestController
    static class NotesController {
        public String show() {
            return "show";
        }

        public String update() {
            return "update";
        }

        public String delete() {
            return "delete";
        }

        public String preview() {
            return "preview";
        }

        public String publish() {
            return "publish";
        }

        public String export() {
            return "export";
        }

        public String purge() {
            return "purge";
        }

        @DeleteMapping("/annotated")
        String annotated() {
            return "annotated";
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "spring.mvc.hiddenmethod.filter.enabled: true"})
    void eachButtonRunsItsOwnAction(String setting) {
        ChromeDriver browser = Chromium.start();
        try (App app = App.start(
                Map.of("application.yml", YAML + setting, "templates/page.html", PAGE), NotesController.class)) {
            String page = "http://127.0.0.1:" + app.port() + "/";
            for (int i = 0; i < StringUtils.countOccurrencesOf(PAGE, "<button"); i++) {
                browser.get(page);
                WebElement button = browser.findElements(By.tagName("button")).get(i);
                String action = button.getText();
                String html = button.getDomProperty("outerHTML");
                button.click();
                await().pollInterval(Duration.ofMillis(10))
                        .atMost(Duration.ofMinutes(1))
                        .until(() -> !page.equals(browser.getCurrentUrl()));

                assertThat(browser.findElement(By.tagName("body")).getText())
                        .as(html)
                        .isEqualTo(action);
            }
        } finally {
            browser.quit();
        }
    }

    @Test
    void anHtmxPostIsNotMisledByTheFormAroundIt() {
        String page =
                "<form route:action='notes.update(id=1)'><button route:hx-post='notes.preview(id=1)'></button></form>";
        try (App app = App.start(Map.of("application.yml", YAML, "templates/page.html", page), NotesController.class)) {
            assertThat(app.get("/").body()).contains("/notes/1?_method=POST");
        }
    }

    @Test
    void aMethodThatNoBrowserSendsStopsStartup() {
        assertThat(App.failure(
                        Map.of(
                                "application.yml",
                                YAML,
                                "templates/page.html",
                                "<form route:action='notes.update(id=1)'>\n<button formmethod='delete'></button></form>"),
                        NotesController.class))
                .contains("page.html:2", "A browser sends a GET", "route:formaction");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aFormWhoseMethodNoFilterAppliesIsRefused(CapturedOutput log) {
        try (App app = App.start(
                Map.of("application.yml", YAML, "templates/page.html", "<form route:action='notes.annotated'></form>"),
                NotesController.class)) {
            assertThat(app.get("/").status()).isEqualTo(500);
            assertThat(log).contains("Set spring.mvc.hiddenmethod.filter.enabled=true");
        }
    }
}
