package io.leadrouter.internal.tools.lock;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.support.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** A lock file with each kind of line, as release 0.2.0 wrote it for this application. It stays as it is for good. */
class ReleasedLockFileTest {

    private static final Path WRITTEN_BY_0_2_0 = Path.of("src/test/resources/lock/format-1-full.lock");

    private static final String YAML = """
            server.servlet.context-path: /shop
            management.endpoints.web.base-path: /actuator
            lead.router:
              base-path: /v1
              signing.keys: [an example key that is long enough]
              routes:
                - GET /items/{id:\\d+}[/{slug}] Items::view as item
                - { path: /stock, to: 'Items::stock', takes-over: true }
                - { path: '/old/{id:\\d+}', redirect: '/v1/items/{id}', keep-query: true, status: 308 }
                - { path: /about, view: about, signed: true }
            """;

    @RestController
    static class ItemsController {
        String view(@PathVariable long id) {
            return "item";
        }

        @GetMapping("/v1/stock")
        String stock() {
            return "stock";
        }

        @PostMapping(path = "/orders/{*rest}", consumes = "text/csv")
        String order() {
            return "order";
        }
    }

    static class Others implements WebMvcConfigurer {
        @Override
        public void addViewControllers(ViewControllerRegistry views) {
            views.addViewController("/imprint").setViewName("imprint");
            views.addRedirectViewController("/legal", "/imprint");
        }

        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .GET("/ping", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    private static App start(String yaml, Class<?>... beans) {
        return App.start(Map.of("application.yml", yaml, "templates/index.html", "welcome"), beans);
    }

    @Test
    void hasEachKindOfLine() throws IOException {
        assertThat(Files.readAllLines(WRITTEN_BY_0_2_0))
                .extracting(line -> line.split(" ", 2)[0])
                .containsAll(Arrays.stream(Endpoint.Kind.values())
                        .filter(kind -> kind != Endpoint.Kind.SERVLET)
                        .map(EndpointWriter::word)
                        .toList());
    }

    @Test
    void theSameApplicationKeepsItsUrls() {
        try (App app = start(YAML, ItemsController.class, Others.class)) {
            LockReport report = new LockFile(WRITTEN_BY_0_2_0)
                    .compare(DefaultRouter.behind(app.router()).snapshot());

            assertThat(report.passes()).isTrue();
            assertThat(report.aboutFile).singleElement().asString().contains("has format 1", "update-lock");
            assertThat(report.findings).singleElement().asString().contains("GET /ping (opaque)");
        }
    }

    @Test
    void whatIsGoneIsFound() {
        try (App app = start(YAML.replace("/about", "/team"), ItemsController.class)) {
            assertThatThrownBy(() -> assertThat(app.router()).keepsUrlsOf(WRITTEN_BY_0_2_0))
                    .hasMessageContainingAll("/v1/about", "/imprint", "/legal");
        }
    }
}
