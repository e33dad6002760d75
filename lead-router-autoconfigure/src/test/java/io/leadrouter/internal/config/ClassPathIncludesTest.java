package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Route;
import io.leadrouter.support.App;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.DefaultResourceLoader;

class ClassPathIncludesTest {

    @Test
    void filesFromSeveralRootsAreInTheOrderOfTheirNames(@TempDir Path folder) throws IOException {
        URL[] roots = {root(folder.resolve("one"), "b"), root(folder.resolve("two"), "c", "a")};
        try (URLClassLoader loader = new URLClassLoader(roots, getClass().getClassLoader());
                App app = App.start(
                        Map.of("application.yml", "lead.router.routes: [ { include: 'classpath*:modules/*.yml' } ]"),
                        builder -> builder.resourceLoader(new DefaultResourceLoader(loader)),
                        List.of())) {
            assertThat(app.router().routes()).extracting(Route::template).containsExactly("/a", "/b", "/c");
        }
    }

    private static URL root(Path root, String... names) throws IOException {
        Path modules = Files.createDirectories(root.resolve("modules"));
        for (String name : names) {
            Files.writeString(modules.resolve(name + ".yml"), "routes: [ { path: /" + name + ", view: page } ]");
        }
        return root.toUri().toURL();
    }
}
