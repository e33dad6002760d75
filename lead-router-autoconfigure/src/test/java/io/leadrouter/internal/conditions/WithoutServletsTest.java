package io.leadrouter.internal.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

/** {@code Router.of} in a program that has no servlet API, such as a batch job that writes links. */
class WithoutServletsTest {
    public static class Program implements Supplier<List<Object>> {
        @Override
        public List<Object> get() {
            Router router = Router.of(routes -> {
                routes.get("/find").params("all").name("all");
                routes.get("/{word}").name("word");
                routes.get("/about").name("about");
            });
            return List.of(
                    router.explain("GET", "/find?all")
                            .answeredBy()
                            .orElseThrow()
                            .route()
                            .name(),
                    router.explain("GET", "/find")
                            .answeredBy()
                            .orElseThrow()
                            .route()
                            .name(),
                    router.links().to("word").with("word", "find").isReachable(),
                    router.links().to("about").isReachable(),
                    router.links().to("word").with("word", "about").path());
        }
    }

    @Test
    void matchesExplainsAndLinks() throws Exception {
        List<URL> rest = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.matches(".*(servlet|tomcat|jetty).*\\.jar")) {
                rest.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThat(ClassUtils.isPresent("jakarta.servlet.http.HttpServletRequest", loader))
                    .isFalse();
            Supplier<?> program = (Supplier<?>)
                    loader.loadClass(Program.class.getName()).getConstructor().newInstance();
            assertThat(program.get())
                    .isEqualTo(List.of("all", "word", true, false, "/about"))
                    .isEqualTo(new Program().get());
        }
    }
}
