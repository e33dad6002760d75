package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.importer.RouteImporter;
import io.leadrouter.internal.tools.scanned.ScannedController;
import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The import moves only what it has proved to stay the same, in each profile. */
class ImportLimitsTest {

    @TempDir
    Path folder;

    private String report(App app) {
        try (app) {
            return RouteImporter.write(
                    app.context(), ((DefaultRouter) app.router()).snapshot(), folder.resolve("routes.yml"));
        }
    }

    @RestController
    static class PagesController {
        @GetMapping("/about")
        String about() {
            return "about";
        }

        @GetMapping("/shop/cart")
        String cart() {
            return "cart";
        }

        @GetMapping("${docs.path:/docs}")
        String docs() {
            return "docs";
        }
    }

    @RestController
    static class ToolsController {
        @GetMapping("/tools")
        String tools() {
            return "tools";
        }
    }

    @RestController
    static class ConsoleController {
        @GetMapping("/console")
        String console() {
            return "console";
        }
    }

    @RestController
    static class StorefrontController {
        @GetMapping("/shop/{page}")
        String page() {
            return "storefront";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class ByProfile {
        @Bean
        @Profile("!prod")
        ToolsController tools() {
            return new ToolsController();
        }

        @Bean
        @Profile("prod")
        StorefrontController storefront() {
            return new StorefrontController();
        }
    }

    @Profile("!prod")
    @Configuration(proxyBeanMethods = false)
    @Import(ConsoleController.class)
    @ComponentScan(basePackageClasses = ScannedController.class)
    static class Development {}

    @Test
    void eachProfileStartsAndAnswersAsBefore() throws IOException {
        Class<?>[] beans = {PagesController.class, ByProfile.class, Development.class};

        assertThat(report(App.start("", beans)))
                .contains(
                        "Moved 4 of 6 mappings",
                        "Its path has ${docs.path:/docs}",
                        "GET /shop/cart would go to Storefront::page")
                .containsSubsequence("only in other profiles", "Storefront::page GET /shop/{page}");

        String production = "{ spring.profiles.active: prod, docs.path: /manual, lead.router.routes: [{ include: '"
                + folder.resolve("routes.yml").toUri() + "' }] }";
        try (App app = App.start(production, beans)) {
            assertThat(Stream.of("/about", "/shop/cart", "/shop/x", "/manual")
                            .map(path -> app.get(path).body()))
                    .containsExactly("about", "cart", "storefront", "docs");
            assertThat(Stream.of("/tools", "/console", "/scanned"))
                    .allMatch(path -> app.get(path).status() == 404);
            assertThat(app.links().to("Tools::tools").path()).isEqualTo("/tools");
        }
        String development = production.replace("prod,", "dev,");
        try (App app = App.start(development, beans)) {
            assertThat(app.router().match("GET", "/tools")).isPresent();
            assertThat(app.get("/tools").body()).isEqualTo("tools");
        }
        Path file = folder.resolve("routes.yml");
        Files.writeString(file, Files.readString(file).replace("Tools::", "Tolls::"));
        assertThat(App.failure(production, beans)).contains("routes.yml", "Unknown controller", "Tolls");
    }

    record PrefixFromProperty(Environment environment) implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix(environment.getProperty("api.prefix", "/dev"), ToolsController.class::equals);
        }
    }

    record Query(String path) {}

    @RestController
    static class RootController {
        @PostMapping("/{*path}")
        String all(Query query) {
            return query.path();
        }
    }

    @Test
    void aComputedPrefixAndARootPathThatIsBoundToAnObjectStay() {
        assertThat(report(App.start(
                        "",
                        ToolsController.class,
                        ConsoleController.class,
                        RootController.class,
                        PrefixFromProperty.class)))
                .contains("Moved 1 of 3", "Its path has /dev, which another profile", "the very first slash");
    }

    static class PublicUrls {
        boolean isMapped(Method method) {
            return method.isAnnotationPresent(GetMapping.class);
        }
    }

    @Test
    void namesTheClassesThatReadMappingAnnotationsBeforeItSpeaksOfRemovingThem() {
        assertThat(report(App.start("", ToolsController.class, PublicUrls.class)))
                .containsSubsequence(
                        "These classes read mapping annotations",
                        "ImportLimitsTest$PublicUrls",
                        "Before you remove one")
                .doesNotContain("$ToolsController");
    }

    @Test
    void mappingsThatCrossInMillionsOfPathsAllMove() throws IOException {
        List<GeneratedControllers.Row> rows = new ArrayList<>(IntStream.range(0, 500)
                .boxed()
                .flatMap(n -> Stream.of("/{t}/r#/{id}", "/s#/{a}/x/{b}", "/f#/**", "/{t}/d/{n}.e#")
                        .map(pattern -> new GeneratedControllers.Row("GET", pattern.replace("#", "" + n), "", "")))
                .toList());
        IntStream.range(0, 500).forEach(n -> rows.add(new GeneratedControllers.Row("GET", "/do", "action=a" + n, "")));
        try (GeneratedControllers controllers = new GeneratedControllers(rows, true)) {
            assertThat(report(controllers.start(Map.of("application.yml", "lead.router.checks.annotated: ignore"))))
                    .contains("Moved 2500 of 2500");
        }
    }

    @Test
    void whatTakesTooMuchWorkToCompareStaysAnnotated() throws IOException {
        // Any of the thirty parameters may be there or not, and the mappings tie.
        List<GeneratedControllers.Row> rows = new ArrayList<>(IntStream.range(0, 30)
                .mapToObj(n -> new GeneratedControllers.Row("GET", "/do", "p" + n, ""))
                .toList());
        rows.add(new GeneratedControllers.Row("GET", "/other", "", ""));
        try (GeneratedControllers controllers = new GeneratedControllers(rows, true)) {
            assertThat(report(controllers.start(Map.of("application.yml", "lead.router.checks.annotated: ignore"))))
                    .contains("Moved 1 of 31", "within its limit of work");
        }
    }
}
