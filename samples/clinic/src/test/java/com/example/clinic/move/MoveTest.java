package com.example.clinic.move;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.tools.lock.LockFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

class MoveTest {
    private final MovedClinic moved = MovedClinic.ONCE;

    @Test
    void eachMappingMovesAndEachLinkIsConverted() throws IOException {
        assertThat(moved.importReport())
                .contains(
                        "Moved 14 of 14", "Add this to application.properties", "will not be in the application's jar")
                .doesNotContain("application.yml");
        assertThat(Files.readString(moved.routes())).containsOnlyOnce("/owners").containsOnlyOnce("prefix:");
        assertThat(moved.conversionReport())
                .contains(
                        "Converted 16 of 16 links, in 6 files",
                        "\"redirect:route:owner.show\"",
                        "\"redirect:route:owner.show#pets\"",
                        "\"redirect:route:owner.show?ownerId=\" + ...")
                .doesNotContain("left as they are");
    }

    @Test
    void theSiteIsTheSameAfterTheMoveAndFollowsARename(@TempDir Path folder) throws Exception {
        LockFile lock = new LockFile(folder.resolve("routes.lock"));
        Map<String, String> before;
        try (ConfigurableApplicationContext app = MovedClinic.start()) {
            lock.write(MovedClinic.routerOf(app).snapshot(), app.getEnvironment());
            before = crawl(app, "/clinic/");
        }
        assertThat(before)
                .hasSizeGreaterThan(20)
                .allSatisfy((request, answer) -> assertThat(answer).matches("(?s)(200|302) .*"));
        try (ConfigurableApplicationContext app = moved.startWith(moved.routes())) {
            assertThat(crawl(app, "/clinic/")).isEqualTo(before);
            assertThat(lock.compare(MovedClinic.routerOf(app).snapshot()).passes())
                    .isTrue();
        }

        Path renamed = Files.writeString(
                folder.resolve("routes.yml"), Files.readString(moved.routes()).replace("/owners", "/clients"));
        List<String> redirects;
        try (ConfigurableApplicationContext app = moved.startWith(renamed)) {
            String report = lock.compare(MovedClinic.routerOf(app).snapshot()).toString();
            assertThat(report)
                    .contains(
                            "add this at the end of " + renamed,
                            "OwnerController.find: the mapping annotation /owners/find");
            redirects =
                    report.lines().filter(line -> line.contains("redirect:")).toList();
        }
        assertThat(redirects).hasSize(1);
        Files.writeString(renamed, Files.readString(renamed) + redirects.get(0) + "\n");
        try (ConfigurableApplicationContext app = moved.startWith(renamed)) {
            assertThat(lock.compare(MovedClinic.routerOf(app).snapshot()).passes())
                    .isTrue();
            Map<String, String> after = crawl(app, "/clinic/");
            assertThat(after.keySet())
                    .containsAll(before.keySet().stream()
                            .map(request -> request.replace("/owners", "/clients"))
                            .toList());
            assertThat(after.values())
                    .allMatch(answer -> answer.matches("(?s)(200|30.) .*") && !answer.contains("=\"/clinic/owners"));
        }
    }

    private static Map<String, String> crawl(ConfigurableApplicationContext app, String start)
            throws IOException, InterruptedException {
        return Crawl.of("http://127.0.0.1:" + app.getEnvironment().getProperty("local.server.port"), start);
    }
}
