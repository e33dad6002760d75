package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.support.App;
import io.leadrouter.test.RouteAssertions;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lock files of formats 2 and 3 with each kind of line and field. The fixtures stay as they are for good. */
class LockFormatTest {

    private static final Path FORMAT_2 = Path.of("src/test/resources/lock/format-2-full.lock");
    private static final Path FIXTURE = Path.of("src/test/resources/lock/format-3-full.lock");

    private static final String SINCE_FORMAT_3 = """
            - { path: '/hook/${hook}', view: about, headers: 'X-Key=${hook}', middleware: audit }
            - { path: /first, redirect: item, defaults: { id: 1 } }
        hook: of-this-machine
        """;

    private static final String YAML = """
            server.servlet.context-path: /shop
            management.endpoints.web.base-path: /manage
            spring:
              profiles.active: test
              mvc:
                servlet.path: /mvc
                hiddenmethod.filter.enabled: true
                contentnegotiation.favor-parameter: true
                apiversion: { use.header: Version, default: 1, supported: 3 }
            lead.router:
              base-path: /v1
              signing.keys: [an example key that is long enough]
              routes:
                - GET [/{locale:en|de}]/items/{id:\\d+} Items::view as item
                - { path: /stock, to: 'Items::stock', takes-over: true, version: 2+ }
                - { path: '/items/{id}', methods: [DELETE], to: 'Items::delete', method-override: false }
                - { path: '/old/{id:\\d+}', redirect: '/mvc/v1/items/{id}', keep-query: true, status: 308 }
                - { path: /about, view: about, signed: true }
            """;

    enum Size {
        SMALL,
        LARGE
    }

    record Query(int page, List<Size> sizes, Currency currency) {}

    @Controller
    static class ItemsController {
        @ModelAttribute
        void tenant(@RequestHeader(name = "X-Tenant", required = false) UUID id) {}

        void view(@PathVariable long id, @CookieValue(defaultValue = "light mode") String theme) {}

        @GetMapping("/v1/stock")
        void stock(Query query, @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {}

        String delete(@PathVariable Map<String, String> all, HttpServletRequest request) {
            return "deleted";
        }

        @PostMapping(path = "/orders/{*rest}", consumes = "multipart/form-data")
        String order(@RequestParam("csv") MultipartFile file) {
            return "order";
        }
    }

    static class Others extends ReleasedLockFileTest.Others {
        @Bean
        UrlHandlerFilter slashes() {
            return UrlHandlerFilter.trailingSlashHandler("/mvc/orders/**")
                    .wrapRequest()
                    .build();
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new HttpServlet() {}, "/console/*", "*.cgi");
        }
    }

    private static App app;

    @TempDir
    Path folder;

    static class Guards implements WebMvcConfigurer, HandlerInterceptor {
        @Bean
        RouteMiddleware audit() {
            return RouteCall::proceed;
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(this).addPathPatterns("/v1/items/1", "/v1/*/items/1");
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return false;
        }
    }

    private static App start(String yaml) {
        return App.start(
                Map.of("application.yml", yaml, "templates/index.html", "welcome"),
                ItemsController.class,
                Others.class,
                Guards.class);
    }

    @BeforeAll
    static void start() {
        app = start(YAML + SINCE_FORMAT_3);
    }

    @Test
    void aFileOfFormat2Passes() {
        try (App same = start(YAML)) {
            RouteAssertions.assertThat(same.router()).keepsUrlsOf(FORMAT_2);
        }
    }

    @Test
    void aFilePassesWhereItsPlaceholdersHaveOtherValues() {
        try (App elsewhere = start(YAML + SINCE_FORMAT_3.replace("this-machine", "another"))) {
            RouteAssertions.assertThat(elsewhere.router()).keepsUrlsOf(FIXTURE);
        }
    }

    @Test
    void droppedMiddlewareIsABreakWhoseReportHoldsNoSecret() {
        try (App opened = start(YAML + SINCE_FORMAT_3.replace(", middleware: audit", ""))) {
            assertThatThrownBy(() -> RouteAssertions.assertThat(opened.router()).keepsUrlsOf(FIXTURE))
                    .hasMessageContainingAll("/hook/${hook}", "Before: middleware(audit)", "Now:    anyone")
                    .hasMessageNotContaining("this-machine");
        }
    }

    @Test
    void aHugeLineIsRefused() {
        assertThatThrownBy(() -> UrlLock.parse("lead-router lock format 3\n" + "a ".repeat(600_000), "routes.lock"))
                .hasMessageContainingAll("routes.lock:2", "limit");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @AfterEach
    void clearTheProperty() {
        System.clearProperty(LockFile.UPDATE);
    }

    @Test
    void theSameApplicationWritesItAndKeepsItsUrls() throws IOException {
        assertThat(Locks.text(app.router()))
                .isEqualTo(Files.readString(FIXTURE))
                .doesNotContain("springframework", "Lambda", "this-machine");
        assertThat(Files.readAllLines(FIXTURE))
                .extracting(line -> line.split(" ", 2)[0])
                .containsAll(Arrays.stream(Endpoint.Kind.values())
                        .map(EndpointWriter::word)
                        .toList());
        assertThat(Locks.compare(Files.readString(FIXTURE), app.router()).passes())
                .isTrue();
    }

    @Test
    void aFileThatIsCutAnywhereIsRefused() throws IOException {
        String text = Files.readString(FIXTURE).strip();
        for (int length = 0; length < text.length(); length++) {
            String cut = text.substring(0, length);
            assertThatThrownBy(() -> UrlLock.parse(cut, "routes.lock"))
                    .hasMessageContainingAll("routes.lock", "cut short");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            path.id=long => path.id=lung => Unknown type 'lung'
            path.id=long => path.id=? => has no type
            reads=request => reads=all => 'reads' is
            dd.MM.yyyy => dd.MM.bbbb => Bad pattern
            hidden-methods=all => hidden-methods=some => 'hidden-methods' is
            %nend => %nend%nend => No line may follow
            """)
    void aDamagedFieldGetsAClearError(String old, String damage, String message) throws IOException {
        String text = Files.readString(FIXTURE).replace(old.replace("%n", "\n"), damage.replace("%n", "\n"));

        assertThatThrownBy(() -> Locks.compare(text, app.router())).hasMessageContainingAll("routes.lock:", message);
    }

    @Test
    void saysWhenTheProfilesDiffer() throws IOException {
        LockReport report =
                Locks.compare(Files.readString(FIXTURE).replace("profile=test", "profile=prod"), app.router());

        assertThat(report.toString())
                .contains("written with the profiles [prod], but the application now runs with the profiles [test]");
    }

    @Test
    void aTestWritesTheFileOnRequestButNotOnACiServer() {
        Path file = folder.resolve("routes.lock");
        RouterSnapshot snapshot = DefaultRouter.behind(app.router()).snapshot();
        assertThatThrownBy(() -> new LockFile(file).verify(snapshot, Map.of()))
                .hasMessageContaining("-Dlead.router.update-lock");

        System.setProperty(LockFile.UPDATE, "true");
        assertThatThrownBy(() -> new LockFile(file).verify(snapshot, Map.of("CI", "true")))
                .hasMessageContaining("CI server");
        assertThat(file).doesNotExist();

        new LockFile(file).verify(snapshot, Map.of("CI", "false"));
        assertThat(file).hasSameTextualContentAs(FIXTURE);
    }
}
