package io.leadrouter.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.LinkAccess;
import io.leadrouter.security.RouteMatchers;
import io.leadrouter.test.RouteAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** What the tools, the startup check and the lock file say of access. */
@ExtendWith(OutputCaptureExtension.class)
class AccessToolsTest {

    private static final Path FIXTURE = Path.of("src/test/resources/lock/access.lock");
    private static final String SECRET = "GET /admin/secret Pages::secret";
    private static final String DOCS = "GET /docs/{name} Pages::doc";

    /** Rules such as {@code GET /admin/**=ADMIN}, before one that permits all else. */
    record Rules(List<String> all) {}

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    static class Chains {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, Rules rules, RouteMatchers routes) throws Exception {
            return Visitor.loginByHeader(http)
                    .authorizeHttpRequests(requests -> {
                        for (String rule : rules.all()) {
                            String[] halves = rule.split("=", 2);
                            var url = halves[0].startsWith("GET ")
                                    ? requests.requestMatchers(HttpMethod.GET, halves[0].substring(4))
                                    : halves[0].startsWith("/")
                                            ? requests.requestMatchers(halves[0])
                                            : requests.requestMatchers(routes.named(halves[0]));
                            if (halves[1].contains("(")) {
                                url.access(new WebExpressionAuthorizationManager(halves[1]));
                            } else {
                                url.hasRole(halves[1]);
                            }
                        }
                        requests.anyRequest().permitAll();
                    })
                    .build();
        }
    }

    @RestController
    static class PagesController {
        public String secret() {
            return "secret";
        }

        public String doc(@PathVariable String name) {
            return name;
        }

        @PreAuthorize("hasAuthority('AUDIT') or hasRole('ADMIN')")
        public String audit() {
            return "audit";
        }

        @PreAuthorize("hasRole('STAFF') and #id == 1")
        public String own(@PathVariable long id) {
            return "own";
        }

        @Secured("ROLE_ADMIN")
        public String unread() {
            return "unread";
        }
    }

    private static Server.Plan plan(String rules, String routes) {
        return Server.of("lead.router.routes:\n  - " + routes.replace("; ", "\n  - "))
                .with(Library.SECURITY)
                .properties("spring.web.resources.add-mappings=false", "logging.level.io.leadrouter=warn")
                .singleton("rules", new Rules(List.of(rules.split("; ", -1))))
                .beans(Chains.class, PagesController.class);
    }

    private static Server.Plan showcase() {
        return plan(
                "/staff/**=STAFF; /docs/secret=ADMIN; GET /admin/**=ADMIN; /office=hasIpAddress('10.0.0.0/8')",
                SECRET + "; " + DOCS
                        + "; GET /staff/audit Pages::audit; DELETE /own/{id} Pages::own; GET /unread Pages::unread; { path: /office, methods: [POST], view: office }; { path: /menu, methods: [GET], view: menu }");
    }

    @Test
    void theToolsShowWhoMayReachEachUrl(CapturedOutput log, @TempDir Path folder) throws IOException {
        try (Server server = showcase()
                .with(Library.ACTUATOR)
                .templates("access")
                .properties(
                        "management.endpoints.web.exposure.include=routes",
                        "lead.router.debug-page=true",
                        "spring.web.resources.add-mappings=false")
                .start()) {
            Router router = server.bean(Router.class);
            String table = RouteTablePrinter.of(
                            router.routes(),
                            RouteListing.of(DefaultRouter.behind(router).snapshot()),
                            "")
                    .replaceAll(" +", " ");

            assertThat(table)
                    .contains(
                            "PATH ACCESS NAME",
                            "/staff/audit ROLE_STAFF and (AUDIT or ROLE_ADMIN) pages.audit",
                            "/docs/{name} anyone (GET /docs/1); ROLE_ADMIN (GET /docs/secret) pages.doc",
                            "/admin/secret ROLE_ADMIN (GET /admin/secret); anyone (HEAD /admin/secret)",
                            "/own/{id} ROLE_STAFF and custom(arguments)",
                            "/office custom(address)",
                            "/unread anyone");
            assertThat(server.get("/actuator/routes?filter=audit").body())
                    .contains("\"access\":\"ROLE_STAFF and (AUDIT or ROLE_ADMIN)\"");
            assertThat(server.get("/actuator/routes?url=/docs/secret&method=head")
                            .body())
                    .contains("\"access\":\"ROLE_ADMIN\"");
            assertThat(server.get("/nope", "Accept: text/html").body())
                    .contains("<th>Access</th>", "<td>custom(address)</td>");
            assertThat(log.getAll())
                    .contains(
                            "Pages::secret is open to 'anyone' at HEAD /admin/secret, but needs 'ROLE_ADMIN' at GET /admin/secret",
                            "On Pages::unread at /unread, @Secured has no effect");

            assertThat(server.get("/menu").body().strip().replaceAll("\\s+", " "))
                    .isEqualTo(
                            "<a href=\"/docs/a\">open</a> <a href=\"https://example.org/admin/secret\">elsewhere</a> false false");
            assertThat(server.get(
                                    "/menu",
                                    Visitor.with("ROLE_ADMIN", "ROLE_STAFF").header())
                            .body())
                    .contains("guarded", "relative", "_method", "true true")
                    .doesNotContain("if-allowed");

            LinkAccess access = server.bean(LinkAccess.class);
            assertThat(List.of(
                            access.of("GET", "/docs/a"),
                            access.of(server.links().to("pages.secret")),
                            access.of("POST", "/office")))
                    .containsExactly(
                            LinkAccess.Verdict.ALLOWED, LinkAccess.Verdict.REFUSED, LinkAccess.Verdict.UNKNOWN);

            RouteAssertions.assertThat(router)
                    .isOpenOnlyAt(
                            "/docs/*",
                            "HEAD pages.secret",
                            "Pages::unread",
                            "POST /office",
                            "/menu",
                            "/actuator/**",
                            "/error",
                            "/");
            assertThatThrownBy(() -> RouteAssertions.assertThat(router).isOpenOnlyAt("/docs/a", "pages.audit"))
                    .hasMessageContainingAll(
                            "GET /docs/1 is open to 'anyone'",
                            "POST /office is open to 'custom(address)'",
                            "'pages.audit' names no URL");
        }
    }

    /** The fixture stays as it is for good. Both versions of Spring Security write the same lines. */
    @Test
    void theLockFileRecordsAccess(@TempDir Path folder) throws IOException {
        try (Server server = showcase().start()) {
            assertThat(server.writeLock(folder))
                    .hasContent(Files.readString(FIXTURE).replace("format 2", "format 3"));
            RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(FIXTURE);
        }
    }

    @Test
    void anApplicationWithoutSpringSecurityShowsAllLinks() {
        try (Server server = Server.of("lead.router.routes: ['" + SECRET + "', '" + DOCS
                        + "', 'DELETE /own/{id} Pages::own', { path: /menu, view: menu }]")
                .beans(PagesController.class)
                .templates("access")
                .start()) {
            assertThat(server.get("/menu").body()).contains("guarded", "_method", "true true");
        }
    }

    private static final Map<String, Path> locks = new HashMap<>();

    @TempDir
    static Path lockFolder;

    private static Path lockOf(String rules) {
        return locks.computeIfAbsent(rules, absent -> {
            try (Server server = plan(rules, SECRET + "; " + DOCS).start()) {
                return server.writeLock(lockFolder.resolve("v" + locks.size()));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            GET /manage/secret Pages::secret; { path: /admin/secret, redirect: pages.secret } => /manage/secret
            GET /manage/secret Pages::secret; { path: '/admin[/{rest:.+}]', redirect: '/manage[/{rest}]', status: 308 } => /manage/secret
            GET [/{locale:en|de}]/admin/secret Pages::secret => /de/admin/secret
            """)
    void anOpenedActionStopsStartupAndIsABreak(String routes, String open) {
        assertThatThrownBy(plan("/admin/**=ADMIN", routes + "; " + DOCS)::start).hasMessageContaining(opened(open));
        assertBreak(
                plan("/admin/**=ADMIN", routes + "; " + DOCS)
                        .properties("lead.router.checks.access-exceptions=pages.secret"),
                open);
    }

    @Test
    void aSecondRouteIsAWarningAndABreak(CapturedOutput log) {
        assertBreak(plan("/admin/**=ADMIN", SECRET + "; GET /open Pages::secret; " + DOCS), "/open");
        assertThat(log.getAll()).contains(opened("/open"));
    }

    private static String opened(String open) {
        return "Pages::secret is open to 'anyone' at GET " + open + ", but needs 'ROLE_ADMIN' at GET /admin/secret";
    }

    private static void assertBreak(Server.Plan plan, String open) {
        Path lock = lockOf("/admin/**=ADMIN");
        try (Server server = plan.start()) {
            assertThat(server.get(open).body()).isEqualTo("secret");
            assertThatThrownBy(() -> RouteAssertions.assertThat(server.bean(Router.class))
                            .keepsUrlsOf(lock))
                    .hasMessageContainingAll(
                            "1 broken, 0 undecided", "Broken: GET " + open, "Before: ROLE_ADMIN", "Now:    anyone");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /admin/**=ADMIN => pages.secret=hasAuthority('ROLE_ADMIN') => same => passes
            /admin/**=ADMIN => /manage/**=ADMIN => renamed => passes
            /admin/**=ADMIN => /admin/**=hasAnyRole('ADMIN', 'STAFF') => same => Now:    ROLE_ADMIN or ROLE_STAFF
            /admin/**=ADMIN => GET /admin/**=ADMIN => same => Broken: HEAD /admin/secret
            /admin/**=ADMIN => /admin/**=ADMIN; /docs/a*=ADMIN => same => shuts out
            /admin/**=ADMIN => /admin/**=hasIpAddress('10.0.0.1') => same => 0 broken, 1 undecided
            /docs/secret=ADMIN => /files/secret=ADMIN => renamed => passes
            /docs/secret=ADMIN => /docs/secret=ADMIN => renamed => Broken: GET /files/secret
            /docs/secret=ADMIN => /docs/secret=ADMIN => doubled => Undecided: GET /d/1
            /*/secret=hasIpAddress('10.0.0.1') => /*/secret=hasIpAddress('10.0.0.1') => same => passes
            /*/secret=hasIpAddress('10.0.0.1') => /*/secret=hasIpAddress('10.0.0.2') => same => A custom rule has changed
            /*/secret=hasIpAddress('10.0.0.1') => /*/secret=hasIpAddress('10.0.0.1') => renamed => may treat the new URL differently
            """)
    void theLockFileJudgesAChangeOfRules(String before, String after, String change, String verdict) {
        Path lock = lockOf(before);
        String routes = switch (change) {
            case "renamed" ->
                "GET /manage/secret Pages::secret; GET /files/{name} Pages::doc; { path: /admin/secret, redirect: pages.secret }; { path: '/docs/{name}', redirect: pages.doc }";
            case "doubled" -> SECRET + "; " + DOCS + "; GET /d/{name} Pages::doc";
            default -> SECRET + "; " + DOCS;
        };
        try (Server server = plan(after, routes)
                .properties("lead.router.checks.access-exceptions=*")
                .start()) {
            Throwable failure = Assertions.catchThrowable(
                    () -> RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(lock));

            assertThat(failure == null ? "passes" : failure.getMessage()).contains(verdict);
        }
    }

    @Test
    void theCheckCanStopStartupAndPassOverARoute() {
        String routes = SECRET + "; GET /open Pages::secret as open";

        assertThatThrownBy(() -> plan("/admin/**=ADMIN", routes)
                        .properties("lead.router.checks.access=fail")
                        .start())
                .hasMessageContaining("add 'open' to lead.router.checks.access-exceptions");
        plan("/admin/**=ADMIN", routes)
                .properties("lead.router.checks.access=fail", "lead.router.checks.access-exceptions=open")
                .start()
                .close();
    }
}
