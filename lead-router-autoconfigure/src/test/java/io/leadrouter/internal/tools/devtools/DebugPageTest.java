package io.leadrouter.internal.tools.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import io.leadrouter.support.Chromium;
import io.leadrouter.support.Controllers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.resource.NoResourceFoundException;

class DebugPageTest {

    private static final String HTML = "Accept: text/html,*/*;q=0.8";
    private static final String ROUTES = """
            lead.router:
              routes:
                - GET / Pages::home as home
                - GET /posts/{id:\\d+} Posts::view
                - { path: '/posts/{id}', host: '{tenant}.example.com', to: Posts::view, name: tenant.post }
                - GET|POST /login Pages::login
                - { prefix: /admin, resources: posts, middleware: staffOnly }
                - { path: '/tags/{tag:<i>\\w+}', view: tag }
            """;

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of("application.yml", ROUTES),
                builder -> builder.sources(Missing.class),
                List.of(
                        "--lead.router.debug-page=true",
                        "--lead.router.base-path=/v1",
                        "--server.servlet.context-path=/ctx"),
                Controllers.all());
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void explainsThePathBelowContextPathAndBasePath() {
        App.Reply reply = app.get("/ctx/v1/posts/abc?token=secret", HTML);

        assertThat(reply.status()).isEqualTo(404);
        assertThat(reply.header("Content-Type")).startsWith("text/html");
        assertThat(reply.body())
                .contains(">No route matches.<", "<code>/ctx</code>", "<code>/v1</code>", "<code>/posts/abc</code>")
                .contains("does not match \\d+", "it takes the host {tenant}.example.com, not localhost")
                .doesNotContain("secret");
    }

    @Test
    void saysWhenBasePathIsMissing() {
        assertThat(app.get("/ctx/posts/5", HTML).body())
                .contains("outside the base-path /v1", "/ctx/v1/posts/5 would reach posts.view");
    }

    @Test
    void leavesOtherClientsAndOtherAnswersAlone() {
        assertThat(List.of(
                        app.get("/ctx/v1/nothing"),
                        app.get("/ctx/v1/nothing", "Accept: */*"),
                        app.get("/ctx/v1/nothing", "Accept: application/json, text/html;q=0"),
                        app.get("/ctx/v1/nothing", "Accept: ;;"),
                        app.get("/ctx/missing", HTML)))
                .allSatisfy(reply -> {
                    assertThat(reply.status()).isEqualTo(404);
                    assertThat(reply.body()).doesNotContain("Posts::view");
                });
        assertThat(app.send("PUT", "/ctx/v1/login", "", HTML).status()).isEqualTo(405);
    }

    @Test
    void isOffByDefault() {
        try (App plain = App.start(ROUTES, Controllers.all())) {
            assertThat(plain.get("/nothing", HTML).body()).contains("404").doesNotContain("Posts::view");
        }
    }

    @Test
    void worksWithoutStaticFiles() {
        try (App bare =
                App.start(ROUTES + "  debug-page: true\nspring.web.resources.add-mappings: false", Controllers.all())) {
            assertThat(bare.send("POST", "/nothing", "", HTML).body()).contains("POST /nothing", "Posts::view");
        }
    }

    @Test
    void anExceptionHandlerOfTheApplicationComesFirst() {
        try (App single = App.start("lead.router.debug-page: true", SinglePage.class)) {
            assertThat(single.get("/nothing", HTML).body()).isEqualTo("index");
        }
    }

    @Test
    void aBrowserShowsTextAsTextAndFilters() throws IOException {
        ChromeDriver browser = Chromium.start();
        try {
            browser.get("http://127.0.0.1:" + app.port() + "/ctx/v1/posts/%3Cimg%20src=x%3E");
            assertThat(browser.findElement(By.tagName("ul")).getText()).contains("\"<img src=x>\"");
            assertThat(browser.findElements(By.cssSelector("img, i"))).isEmpty();
            assertThat(browser.findElement(By.tagName("table")).getCssValue("border-collapse"))
                    .isEqualTo("collapse");
            Files.write(Path.of("target", "debug-page.png"), browser.getScreenshotAs(OutputType.BYTES));

            browser.findElement(By.id("filter")).sendKeys("delete ADMIN");
            assertThat(browser.findElements(By.cssSelector("tbody tr")))
                    .filteredOn(WebElement::isDisplayed)
                    .singleElement()
                    .satisfies(row -> assertThat(row.getText()).contains("Posts::delete"));
            assertThat(browser.findElement(By.id("count")).getText()).isEqualTo("1 of 7");
        } finally {
            browser.quit();
        }
    }

    @RestController
    static class Missing {
        @GetMapping("/missing")
        String missing() {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
    }

    @RestControllerAdvice
    static class SinglePage {
        @ExceptionHandler(NoResourceFoundException.class)
        String index() {
            return "index";
        }
    }
}
