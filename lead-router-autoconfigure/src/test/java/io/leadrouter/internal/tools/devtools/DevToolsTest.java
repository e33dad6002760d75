package io.leadrouter.internal.tools.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leadrouter.support.App;
import io.leadrouter.support.Controllers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.MapPropertySource;

/** DevTools switches itself off under JUnit, so these tests add the property source by which it is known. */
class DevToolsTest {

    private static App start(String... arguments) {
        return start(false, arguments);
    }

    private static App start(boolean packaged, String... arguments) {
        return App.start(
                Map.of(
                        "application.yml", "lead.router.routes: [ { include: '${dir}/routes/*.yml' } ]",
                        "routes/a.yml", "- GET /one Pages::home as home"),
                builder -> builder.initializers(
                        context -> context.getEnvironment()
                                .getPropertySources()
                                .addLast(new MapPropertySource("devtools", Map.of())),
                        context -> context.getBeanFactory()
                                .registerSingleton(packaged ? "leadRouterPackaged" : "other", true)),
                List.of(arguments),
                Controllers.all());
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1)).until(condition);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void followsEditsAndSurvivesBrokenOnes(CapturedOutput output) {
        try (App app = start()) {
            assertThat(app.get("/two", "Accept: text/html").body()).contains("Pages::home");

            app.write("routes/a.yml", "- GET /two Pages::home as home");
            eventually(() -> app.get("/two").status() == 200);

            app.write("routes/a.yml", "- GET /three Pages::hoem as home");
            eventually(() -> output.getAll().contains("the old table stays"));
            assertThat(output.getAll()).contains("a.yml:1: Unknown action");
            assertThat(app.get("/two").status()).isEqualTo(200);
            assertThat(app.get("/three", "Accept: text/html").body())
                    .containsSubsequence("was not loaded", "a.yml:1: ", "hoem", "404 Not Found");

            app.write("templates/page.html", "<a route:href='home'></a>");
            app.write("routes/a.yml", "- GET /three Pages::home as start");
            eventually(() -> output.getAll().contains("page.html:1: "));
            app.write("templates/page.html", "<a route:href='start'></a>");
            eventually(() -> app.get("/three").status() == 200);

            assertThat(app.get("/four", "Accept: text/html").body()).doesNotContain("was not loaded");

            app.write("routes/b.yml", "- GET /four Pages::login");
            eventually(() -> app.get("/four").status() == 200);
        }
        eventually(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("lead-router-watcher")));
    }

    @Test
    void thePropertyStillSwitchesThePageOff() {
        try (App app = start("--lead.router.debug-page=false")) {
            assertThat(app.get("/two", "Accept: text/html").body())
                    .contains("404")
                    .doesNotContain("Pages::home");
        }
    }

    @Test
    void byDefaultOnlyTheDevelopersOwnMachineSeesThePage() {
        try (App app = start("--server.forward-headers-strategy=framework")) {
            for (String header : List.of("X-Forwarded-For: 127.0.0.1", "Forwarded: proto=https", "Via: 1.1 proxy")) {
                assertThat(app.get("/two", "Accept: text/html", header).body())
                        .contains("404")
                        .doesNotContain("Pages::home");
            }
        }
        try (App app = start(true)) {
            assertThat(app.get("/two", "Accept: text/html").body())
                    .contains("404")
                    .doesNotContain("Pages::home");
        }
    }
}
