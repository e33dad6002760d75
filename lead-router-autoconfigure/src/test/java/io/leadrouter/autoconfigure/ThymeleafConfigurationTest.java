package io.leadrouter.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

    @ParameterizedTest
    @ValueSource(strings = {"page.html", "templates/page.txt"})
    @DisabledOnOs(OS.WINDOWS)
    void aTemplateBehindASymbolicLinkIsChecked(String file, @TempDir Path folder) throws IOException {
        Path templates = Files.createDirectory(folder.resolve("templates"));
        Path page = Files.writeString(folder.resolve(file), FILES.get("templates/page.html"));
        Files.createSymbolicLink(templates.resolve("page.html"), page);
        String yaml = FILES.get("application.yml") + "\nspring.thymeleaf.prefix: " + templates.toUri();

        assertThat(App.failure(yaml)).contains("page.html:1", "'elsewhere'");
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
