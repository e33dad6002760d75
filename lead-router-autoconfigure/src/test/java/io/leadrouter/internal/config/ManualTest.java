package io.leadrouter.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import io.leadrouter.support.Controllers;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

/** Runs the examples of docs/reference/configuration.md and docs/reference/thymeleaf.md. */
class ManualTest {

    static final List<String> YAML = List.of("application.yml", "application-staging.yml", "routes/help.yml");

    static String read(String name) throws IOException {
        return new ClassPathResource("checks/manual/" + name).getContentAsString(UTF_8);
    }

    @Test
    void theExamplesDoWhatTheDocsSay() throws IOException {
        Map<String, String> files = new HashMap<>(Map.of("templates/faq.html", read("templates/faq.html")));
        for (String name : YAML) {
            files.put(name, read(name));
        }
        try (App app = App.start(files, builder -> builder.profiles("staging"), List.of(), Controllers.all())) {
            assertThat(app.links().url("shop.cart", Map.of("tenant", "acme")))
                    .isEqualTo("https://acme.staging.example.com/cart");
            assertThat(app.get("/help/questions").header("Location")).endsWith("/help/faq");
            assertThat(app.get("/help/faq").body())
                    .contains(
                            "href=\"/\"",
                            "href=\"/posts/5/hello#comments\"",
                            "href=\"/archive/2024?sort=title\"",
                            "href=\"/help/faq?page=2\"",
                            "<form action=\"/admin/posts/5\" method=\"post\">"
                                    + "<input type=\"hidden\" name=\"_method\" value=\"DELETE\"/>",
                            "class=\"active\"",
                            "content=\"https://example.com/posts/5\"");
        }
    }
}
