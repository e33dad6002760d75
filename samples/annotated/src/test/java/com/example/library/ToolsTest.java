package com.example.library;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@SpringBootTest(properties = "lead.router.checks.annotated=fail")
@AutoConfigureMockMvc
class ToolsTest {

    @Autowired
    Router router;

    @Autowired
    MockMvcTester mvc;

    @Test
    void requestsReachAnnotatedMethods() {
        assertThat(router).request("GET", "/books/5").reaches("Books::view").withParam("id", 5);
        assertThat(router).request("GET", "/books?q=Emma").reaches("Books::search");
        assertThat(router).request("GET", "/css/site.css").reaches("static files");
        assertThat(router).request("GET", "/boks").reachesNothing();
        assertThat(router).includingAnnotated().routesBack();
    }

    @Test
    void theEndpointExplainsAUrl() {
        assertThat(mvc.get().uri("/actuator/routes?url=/books/5"))
                .bodyJson()
                .extractingPath("$.summary")
                .isEqualTo("GET /books/5: answered by Books::view GET /books/{id} (annotated) {id=5}");
    }

    @Test
    void theManualShowsWhatIsPrinted() throws IOException {
        assertThat(Path.of("../../docs/reference/tools.md"))
                .content()
                .containsIgnoringNewLines(RouteTablePrinter.of(
                        router.annotatedRoutes(),
                        RouteListing.of(DefaultRouter.behind(router).snapshot()),
                        "books"));
    }
}
