package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.SpringVersion;

/** The other tests prove something only if they run on what the build says they do. */
class BootVersionTest {

    private final String oldBootJar = System.getProperty("boot-3.5.jar");

    @Test
    void theExpectedSpringBootIsRunning() {
        assertThat(SpringBootVersion.getVersion())
                .isEqualTo(System.getProperty("expected.boot.version"))
                .startsWith(oldBootJar == null ? "4." : "3.5.");
        assertThat(SpringVersion.getVersion()).startsWith(oldBootJar == null ? "7." : "6.2.");
    }

    @Test
    void theRouterComesFromThisBuild() throws URISyntaxException {
        Path source = Path.of(
                Router.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (oldBootJar != null) {
            assertThat(source).isEqualTo(Path.of(oldBootJar));
        } else {
            assertThat(source.getFileName().toString()).matches("classes|lead-router-autoconfigure-.*\\.jar");
        }
    }
}
