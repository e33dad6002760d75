package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Route;
import io.leadrouter.support.App;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExpansionLimitTest {

    private static final String INCLUDE = "lead.router.routes: [{ include: '${dir}/0.yml' }]";

    private static String aliases(int levels) {
        StringBuilder file = new StringBuilder("- &g0 { routes: [{ path: /a, view: a }] }\n");
        for (int i = 1; i < levels; i++) {
            file.append("- &g%d { routes: [%s] }\n"
                    .formatted(i, String.join(", ", Collections.nCopies(5, "*g" + (i - 1)))));
        }
        return file.toString();
    }

    @Test
    void aliasesAreMeasuredBeforeTheyAreWrittenOut() {
        assertThat(App.failure(Map.of("application.yml", INCLUDE, "0.yml", aliases(30))))
                .contains("0.yml", "aliases", "250,000");
        assertThat(App.failure(Map.of("application.yml", INCLUDE, "0.yml", "- &a { routes: [*a] }")))
                .contains("0.yml", "aliases", "limit");
    }

    @Test
    void includesAreCountedBeforeTheyAreOpened() {
        Map<String, String> files =
                new HashMap<>(Map.of("application.yml", INCLUDE, "20.yml", "- { path: /a, view: a }"));
        for (int i = 0; i < 20; i++) {
            files.put(i + ".yml", ("- include: " + (i + 1) + ".yml\n").repeat(5));
        }
        assertThat(App.failure(files)).contains("1 problem", "0.yml", "250,000");
    }

    @Test
    void theOldTableStays() {
        try (App app = App.start(
                Map.of("application.yml", INCLUDE, "0.yml", "- &a { path: /a, view: a }\n- { <<: *a, path: /b }"))) {
            app.write("0.yml", aliases(9));
            assertThatThrownBy(app.router()::reload).hasMessageContaining("250,000");
            assertThat(app.router().routes()).extracting(Route::template).containsExactly("/a", "/b");
        }
    }
}
