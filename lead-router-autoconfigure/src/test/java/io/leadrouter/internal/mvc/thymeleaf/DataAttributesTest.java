package io.leadrouter.internal.mvc.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** Thymeleaf reads {@code data-route-href} as {@code route:href}, but scripts use such attributes too. */
class DataAttributesTest {

    @Controller
    static class Pages {
        @GetMapping("/page")
        String page() {
            return "page";
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lead.router.routes: [{ path: /, view: page, name: home }]"})
    void anAttributeThatNamesNoRouteStays(String yaml) {
        String page = "<a data-route-action=\"open-dialog\" data-route-href=\"/x(\" data-route-src=\"\">";
        try (App app = App.start(
                Map.of("application.yml", yaml, "templates/page.html", page + "<a data-route-href=\"pages.page\">"),
                Pages.class)) {
            assertThat(app.get("/page").body()).isEqualTo(page + "<a href=\"/page\">");
        }
    }
}
