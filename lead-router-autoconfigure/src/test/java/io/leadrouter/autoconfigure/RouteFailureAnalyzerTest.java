package io.leadrouter.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.leadrouter.support.App;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RouteFailureAnalyzerTest {

    private final RouteFailureAnalyzer analyzer = new RouteFailureAnalyzer();

    @Test
    void namesTheSwitchThatLetsPartOfAnApplicationStart() {
        String routes =
                "lead.router.routes: [ { path: /a, to: 'Absent::show', middleware: absent }, { path: /b, redirect: Gone::show } ]\n";
        assertThat(analyzer.analyze(catchThrowable(() -> App.start(routes))).getAction())
                .contains("lead.router.partial=true");
        try (App app = App.start(routes + "lead.router.partial: true")) {
            assertThat(app.links().path("absent.show")).isEqualTo("/a");
            assertThat(app.get("/a").status()).isEqualTo(404);
        }
    }

    @Test
    void explainsAKeyOnWhichSpringFailsToLoadTheFile() {
        Throwable failure = catchThrowable(() -> App.start("lead.router.routes: [ { paths: { no: /hei }, view: a } ]"));

        assertThat(analyzer.analyze(failure).getAction()).isEqualTo("Put the key in quotes: 'no'.");
    }

    @Test
    void explainsAFileInAnotherEncoding() {
        byte[] latin1 = "lead.router.routes: [ /café Pages::home ]".getBytes(StandardCharsets.ISO_8859_1);
        Throwable failure = catchThrowable(() -> App.start(Map.of("application.yml", latin1)));

        assertThat(analyzer.analyze(failure).getAction()).isEqualTo("Save it as UTF-8.");
    }

    @Test
    void leavesOtherFailuresToOthers() {
        assertThat(analyzer.analyze(new IllegalStateException(new ClassCastException())))
                .isNull();
    }
}
