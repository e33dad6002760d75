package io.leadrouter.internal.inspect.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** One application with a finding for each of the three checks, under each setting. */
@ExtendWith(OutputCaptureExtension.class)
class SeveritiesTest {

    private static final String[] AT_STARTUP = {"is unreachable", "No route has the name or action 'gone'"};
    private static final String CAPTURED = "is captured by the earlier route about";

    private static Map<String, String> files(String checks) {
        return Map.of("templates/page.html", "<a route:href='gone'></a>", "application.yml", """
                lead.router:
                  routes:
                    - { path: /about, view: page, name: about }
                    - { path: '/{user}', view: page, name: profile }
                    - { path: /hidden, view: page, name: hidden }
                """ + checks);
    }

    private static void startAndLink(String severity) {
        String checks = "  checks: { unreachable: X, templates: X, captured-links: X }".replace("X", severity);
        try (App app = App.start(files(checks))) {
            assertThat(app.links().path("profile", Map.of("user", "about"))).isEqualTo("/about");
            assertThat(app.links().to("profile").with("user", "about").isReachable())
                    .isFalse();
        }
    }

    @Test
    void theChecksOfStartupFailByDefault() {
        assertThat(App.failure(files(""))).contains(AT_STARTUP);
    }

    @Test
    void capturedLinksAreRefusedByDefault() {
        try (App app = App.start(files("  checks: { unreachable: ignore, templates: ignore }"))) {
            assertThatThrownBy(() -> app.links().path("profile", Map.of("user", "about")))
                    .hasMessageContaining(CAPTURED);
        }
    }

    @Test
    void warnLogsEachFinding(CapturedOutput output) {
        startAndLink("warn");
        assertThat(output.getAll()).contains(AT_STARTUP).contains(CAPTURED);
    }

    @Test
    void ignoreLogsNone(CapturedOutput output) {
        startAndLink("ignore");
        assertThat(output.getAll()).doesNotContain(AT_STARTUP).doesNotContain(CAPTURED);
    }
}
