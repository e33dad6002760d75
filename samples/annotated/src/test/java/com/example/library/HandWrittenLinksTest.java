package com.example.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class HandWrittenLinksTest {

    private static final String MISSPELT = "--spring.thymeleaf.prefix=classpath:/misspelt/";
    private static final String STRICT = "--spring.profiles.active=strict";

    @Test
    void theLinksOfTheLibraryWork(CapturedOutput log) {
        start(STRICT);

        assertThat(log).contains("Hand-written links: 6 checked, 0 broken, 0 could not be checked.");
    }

    @Test
    void logsWhatTheManualShows(CapturedOutput log) throws IOException {
        start(MISSPELT);

        assertThat(Files.readAllLines(Path.of("../../docs/reference/hand-written-links.md")))
                .filteredOn(line -> line.startsWith("misspelt/") || line.startsWith("Hand-written links:"))
                .hasSize(5)
                .allSatisfy(line -> assertThat(log).contains(line));
    }

    @Test
    void theStrictProfileStopsAtWhatNothingElseServes() {
        assertThatThrownBy(() -> start(MISSPELT, STRICT))
                .isInstanceOfSatisfying(
                        RouteConfigurationException.class,
                        report -> assertThat(report.problems())
                                .hasSize(3)
                                .noneMatch(problem -> problem.contains("/help")));
    }

    private static void start(String... arguments) {
        new SpringApplicationBuilder(LibraryApplication.class)
                .properties("server.port=0", "server.address=127.0.0.1", "logging.level.io.leadrouter=info")
                .run(arguments)
                .close();
    }
}
