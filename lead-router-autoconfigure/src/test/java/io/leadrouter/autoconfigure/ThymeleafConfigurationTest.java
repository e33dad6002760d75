package io.leadrouter.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;

/** Where the table does not know all targets, the template check must not fail. */
class ThymeleafConfigurationTest {

    private static final Map<String, String> FILES = Map.of(
            "application.yml", "lead.router.routes: [ { path: /, view: page } ]",
            "templates/page.html", "<a route:href=\"elsewhere\"></a>");

    @Test
    void aWholeApplicationIsChecked() {
        assertThat(App.failure(FILES)).contains("page.html:1", "'elsewhere'");
    }

    @Test
    void aSliceIsNot() {
        try (App app = App.start(FILES, WebMvcSliceAutoConfiguration.class)) {
            assertThat(app.router().routes()).hasSize(1);
        }
    }

    @Test
    void norIsAnApplicationWithItsOwnLinkGenerator() {
        try (App app = App.start(FILES, OwnLinks.class)) {
            assertThat(app.get("/").body()).isEqualTo("<a href=\"/other\"></a>");
        }
    }

    static class OwnLinks {
        @Bean
        LinkGenerator links() {
            return Router.of(routes -> routes.get("/other").name("elsewhere")).links();
        }
    }
}
