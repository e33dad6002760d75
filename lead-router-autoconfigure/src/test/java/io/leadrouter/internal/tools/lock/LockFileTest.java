package io.leadrouter.internal.tools.lock;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.env.StandardEnvironment;

class LockFileTest {

    @Test
    void theAssertionFailsForANarrowerRegexOnly(@TempDir Path directory) {
        Path file = directory.resolve("routes.lock");
        new LockFile(file).write(DefaultRouter.behind(posts("\\d+")).snapshot(), new StandardEnvironment());

        assertThat(posts("\\w+")).keepsUrlsOf(file);
        assertThatThrownBy(() -> assertThat(posts("\\d")).keepsUrlsOf(file)).hasMessageContaining("GET /posts/11");
    }

    private static Router posts(String regex) {
        return Router.of(routes ->
                routes.bind("/posts/{id:" + regex + "}").methods("GET").to("Posts::view"));
    }
}
