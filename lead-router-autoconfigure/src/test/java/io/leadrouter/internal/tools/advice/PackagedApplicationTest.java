package io.leadrouter.internal.tools.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A packaged application does no developer's work unless it is asked to. */
@ExtendWith(OutputCaptureExtension.class)
class PackagedApplicationTest {

    @RestController
    static class PostsController {
        @GetMapping("/posts/{id:int}")
        String show() {
            return "redirect:/nowhere";
        }
    }

    private static App start(String setting) {
        return App.start(
                Map.of("application.yml", setting, "templates/page.html", "<a th:href='@{/nowhere}'></a>"),
                builder -> builder.initializers(
                        context -> context.getBeanFactory().registerSingleton("leadRouterPackaged", true)),
                List.of(),
                PostsController.class);
    }

    @Test
    void getsNoAdviceAndNoToolsByDefault(CapturedOutput log) {
        try (App app = start("lead.router.routes: [{ path: /, view: page }]")) {
            assertThat(app.context().containsBean("leadRouterTools")).isFalse();
            assertThat(log).doesNotContain("declares no type", "/nowhere");
        }
    }

    @Test
    void getsJustTheAdviceThatItAsksFor(CapturedOutput log) {
        start("lead.router.checks.plainLinks: warn").close();

        assertThat(log).contains("/nowhere").doesNotContain("declares no type");
    }

    @Test
    void stillStopsForAMistake() {
        assertThatThrownBy(() -> start("lead.router.routes: [{ path: '/{a}', view: page }, { path: /b, view: page }]"))
                .hasMessageContaining("is unreachable");
    }
}
