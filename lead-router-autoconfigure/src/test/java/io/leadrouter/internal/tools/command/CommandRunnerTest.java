package io.leadrouter.internal.tools.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.shop.Shop;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SimpleCommandLinePropertySource;

/** What the commands print and which status they end with. They share one application, which they do not end. */
@ExtendWith(OutputCaptureExtension.class)
class CommandRunnerTest {

    private static App shop;

    @TempDir
    Path folder;

    private static App start(String basePath) {
        return App.start(
                Map.of(),
                UnaryOperator.identity(),
                List.of("--spring.config.location=classpath:tools/shop.yml", "--lead.router.base-path=" + basePath),
                Shop.class);
    }

    @BeforeAll
    static void startShop() {
        shop = start("");
    }

    @AfterAll
    static void stopShop() {
        shop.close();
    }

    private static int run(App app, String... arguments) {
        ConfigurableEnvironment environment = app.context().getEnvironment();
        environment.getPropertySources().addFirst(new SimpleCommandLinePropertySource(arguments));
        try {
            return new CommandRunner(
                            app.context(),
                            () -> app.context().getBeanProvider(Router.class).stream()
                                    .map(DefaultRouter::behind)
                                    .findFirst())
                    .run(Command.given(environment));
        } finally {
            environment.getPropertySources().remove(SimpleCommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME);
        }
    }

    @Test
    void comparesWithTheLockFileThatItWrote(CapturedOutput output) throws IOException {
        Path file = folder.resolve("routes.lock");
        assertThat(run(shop, "--lead.router.lock=" + file)).isZero();
        String lock = Files.readString(file);
        assertThat(run(shop, "--lead.router.compare=" + file)).isZero();

        try (App moved = start("/v2")) {
            assertThat(run(moved, "--lead.router.compare=" + file, "--lead.router.lock=" + file))
                    .isOne();
        }

        assertThat(output).contains("Broken: GET /products/1", "Now:    nobody").doesNotContain("\tat ");
        assertThat(file).hasContent(lock);
    }

    @Test
    void aDryRunWritesNothing(CapturedOutput output) throws IOException {
        Path page = Files.writeString(folder.resolve("page.html"), "<a th:href=\"@{/products/1}\">");

        run(shop, "--lead.router.convert-links=" + folder, "--dry-run");
        assertThat(output).contains("Would convert 1 of 1 link");
        assertThat(page).content().contains("th:href");

        assertThat(run(shop, "--lead.router.lock=" + folder.resolve("routes.lock"), "--lead.router.dry-run"))
                .isOne();
        assertThat(output).contains("has written nothing");
        assertThat(folder.resolve("routes.lock")).doesNotExist();
    }

    @Test
    void aMistakeEndsWithAMessageAndAFailingStatus(CapturedOutput output) {
        assertThat(run(shop, "--lead.router.export", "--lead.router.typed-links.java-class=Links"))
                .isOne();

        assertThat(output).contains("java-class is the name of a class").doesNotContain("\tat ");
    }
}
