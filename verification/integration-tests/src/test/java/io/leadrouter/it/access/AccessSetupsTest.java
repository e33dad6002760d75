package io.leadrouter.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.LinkAccess;
import io.leadrouter.test.RouteAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Holds the access of less common set-ups to real requests. */
@ExtendWith(OutputCaptureExtension.class)
class AccessSetupsTest {

    @TempDir
    static Path folder;

    private static Server server;
    private static Path lock;
    private static boolean madeLazyController;

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity(securedEnabled = true)
    static class Methods {}

    @Configuration(proxyBeanMethods = false)
    static class Chains {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            // The default matcher of Spring Security 6 would fetch the lazy controller itself.
            PathPatternRequestMatcher.Builder paths = PathPatternRequestMatcher.withDefaults();
            return Visitor.loginByHeader(http)
                    .formLogin(form -> form.loginPage("/signin").permitAll())
                    .authorizeHttpRequests(
                            requests -> requests.requestMatchers(paths.matcher("/signin"), paths.matcher("/private/**"))
                                    .hasRole("A")
                                    .requestMatchers(RegexRequestMatcher.regexMatcher("/exact"))
                                    .hasRole("A")
                                    .requestMatchers(RegexRequestMatcher.regexMatcher("/prefix.*"))
                                    .hasRole("A")
                                    .anyRequest()
                                    .permitAll())
                    .build();
        }
    }

    @RestController
    static class PagesController {
        private final LinkAccess access;

        PagesController(LinkAccess access) {
            this.access = access;
        }

        @GetMapping("/ask")
        public String ask(@RequestParam String url) {
            return access.of("GET", url).name();
        }

        @GetMapping({"/signin", "/exact", "/prefix"})
        public void page() {}

        @GetMapping("/result")
        @PostAuthorize("hasRole('A') and returnObject == 'x'")
        public String result() {
            return "x";
        }
    }

    static class Base {
        public String inherited() {
            return "x";
        }
    }

    @RestController
    @PreAuthorize("hasRole('A')")
    @Secured("ROLE_A")
    static class HeirController extends Base {}

    @RestController
    @Lazy
    static class LazyController {
        @GetMapping("/lazy")
        @PreAuthorize("hasRole('A')")
        public void page() {}
    }

    @RestController
    @RequestScope
    static class ScopedController {
        private final List<String> roles = List.of("ROLE_A");

        public List<String> getRoles() {
            return roles;
        }

        @GetMapping("/scoped")
        @PreAuthorize("this.roles != null and hasRole('A')")
        public void page() {}
    }

    @RestController
    static class AdvisedController {
        @GetMapping("/advised")
        public void page() {}
    }

    @ControllerAdvice(assignableTypes = AdvisedController.class)
    static class Advice {
        @ModelAttribute
        @PreAuthorize("hasRole('A')")
        public void model() {}
    }

    private static Server.Plan plan() {
        return Server.of("lead.router.routes: ['GET /inherited Heir::inherited']")
                .properties("spring.web.resources.static-locations="
                        + folder.resolve("static").toUri())
                .beans(PagesController.class, HeirController.class, LazyController.class, ScopedController.class)
                .beans(AdvisedController.class, Advice.class);
    }

    @BeforeAll
    static void start() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("static/private")).resolve("plan.txt"), "x");
        server = plan().with(Library.SECURITY)
                .beans(Methods.class, Chains.class)
                .properties("logging.level.io.leadrouter=warn")
                .start();
        lock = server.writeLock(folder);
        madeLazyController = server.context().getBeanFactory().containsSingleton("accessSetupsTest.LazyController");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String textAt(Server application, String path) {
        return UrlAccess.describe(
                AccessTable.of(DefaultRouter.behind(application.bean(Router.class))
                                .snapshot())
                        .all()
                        .stream()
                        .filter(url -> url.request().url().equals(path))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /advised,      ROLE_A,                    302, REFUSED, ALLOWED
            /lazy,         ROLE_A,                    302, REFUSED, ALLOWED
            /scoped,       ROLE_A and custom,         302, REFUSED, UNKNOWN
            /result,       custom(result),            302, REFUSED, UNKNOWN
            /inherited,    anyone,                    200, ALLOWED, ALLOWED
            /signin?error, anyone,                    200, ALLOWED, ALLOWED
            /exact,        ROLE_A or custom(request), 302, REFUSED, ALLOWED
            /exact?x,      ROLE_A or custom(request), 200, ALLOWED, ALLOWED
            /prefix?x,     ROLE_A,                    302, REFUSED, ALLOWED
            """)
    void textsAndLinksAgreeWithRequests(String url, String text, int status, String forVisitor, String forUser) {
        String user = Visitor.with("ROLE_A").header();

        assertThat(textAt(server, url.split("\\?", 2)[0])).isEqualTo(text);
        assertThat(server.get("/ask?url=" + url).body()).isEqualTo(forVisitor);
        assertThat(server.get("/ask?url=" + url, user).body()).isEqualTo(forUser);
        assertThat(server.get(url).status()).isEqualTo(status);
        assertThat(server.get(url, user).status()).isEqualTo(200);
    }

    @Test
    void askingMakesNoLazyController() {
        assertThat(server.context().containsBean("accessSetupsTest.LazyController"))
                .isTrue();
        assertThat(madeLazyController).isFalse();
    }

    @Test
    void theAnnotationOfAClassIsReportedWhereItMissesAnInheritedMethod(CapturedOutput log) {
        server.bean(Router.class).reload();

        assertThat(log.getAll())
                .contains(
                        "at /inherited, @PreAuthorize has no effect, since the method is inherited from Base",
                        "at /inherited, @Secured has no effect, since the method is inherited from Base");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/prefix", "/signin"})
    void theLockFileHoldsAMergedActionToEachOldOne(String apart) throws IOException {
        Path earlier = Files.write(
                folder.resolve("unmerged.lock"),
                Files.readAllLines(lock).stream()
                        .map(line -> line.replace(
                                "PagesController::page",
                                line.contains(apart) ? "PagesController::one" : "PagesController::other"))
                        .toList());

        assertThatThrownBy(() ->
                        RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(earlier))
                .hasMessageContainingAll("GET /signin", "Now:    anyone");
    }

    @Test
    void methodSecurityCountsWithoutAFilterChain() {
        try (Server without = plan().beans(Methods.class).start()) {
            assertThat(textAt(without, "/lazy")).isEqualTo("ROLE_A");
            assertThat(without.get("/ask?url=/lazy").body()).isEqualTo("REFUSED");
        }
    }

    @Test
    void theLockFileSeesSpringSecurityComeAndGoAtStaticFiles() {
        try (Server without = plan().start()) {
            Path open = without.writeLock(folder.resolve("open"));

            assertThatThrownBy(() -> RouteAssertions.assertThat(without.bean(Router.class))
                            .keepsUrlsOf(lock))
                    .hasMessageContaining("/private/plan.txt");
            assertThatThrownBy(() -> RouteAssertions.assertThat(server.bean(Router.class))
                            .keepsUrlsOf(open))
                    .hasMessageContaining("/private/plan.txt");
        }
    }
}
