package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.ParamCodec;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.support.App;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** What properties, converters and the current request do to links and redirects. */
@ExtendWith(OutputCaptureExtension.class)
class ApplicationLinksTest {

    private static final String ROUTES = """
            lead.router:
              base-path: /base
              routes:
                - GET / Invoices::index
                - GET /about Invoices::here as about
                - GET /days/{day} Invoices::day
                - GET /odd/{id}[.html] Invoices::here as odd
                - { path: '/orders/{orderId}', to: 'Invoices::order', middleware: loadOrder }
                - { path: '/first/{slug}', to: 'Invoices::toCoded', resolver: findCode, persist: code }
                - GET /coded/{code} Invoices::index as coded
                - GET /{user} Invoices::here as profile
            """;

    @Test
    void linksAndRedirectsFollowTheApplication() {
        try (App app = App.start(ROUTES + "  checks.captured-links: fail", Invoices.class, Extras.class)) {
            assertThat(app.get("/base").body()).isEqualTo("index");
            assertThat(app.get("/base/?a=1").header("Location")).isEqualTo("/base?a=1");
            assertThat(app.get("/base/odd/a.html.html?x=1").body()).isEqualTo("/base/odd/a.html.html?x=1&page=2");
            assertThat(app.get("/base/" + "+".repeat(3000)).status()).isEqualTo(200);
            assertThat(app.get("/base/orders/7").body()).isEqualTo("order 7");
            assertThat(app.get("/base/first/a").body()).isEqualTo("/base/coded/zz");
            assertThat(app.links().path("profile", Map.of("user", new Handle("jane"))))
                    .isEqualTo("/base/~jane");
            assertThat(app.links().path("Invoices::day", Map.of("day", LocalDate.of(2024, 1, 5))))
                    .isEqualTo("/base/days/05-01-2024");
            assertThat(app.get("/base/days/05-01-2024").body()).isEqualTo("2024-01-05");
            assertThatExceptionOfType(LinkException.class)
                    .isThrownBy(() -> app.links().path("profile", Map.of("user", "about")))
                    .withMessageContaining("captured by the earlier route about");
        }
    }

    @Test
    void slashesCanBeStrictAndCapturesIgnored(CapturedOutput output) {
        try (App app = App.start(
                ROUTES + "  trailing-slash: strict\n  checks.captured-links: ignore", Invoices.class, Extras.class)) {
            assertThat(app.get("/base/about/").status()).isEqualTo(404);
            assertThat(app.get("/base/").status()).isEqualTo(404);
            assertThat(app.links().path("profile", Map.of("user", "about"))).isEqualTo("/base/about");
            assertThat(output.getAll()).doesNotContain("captured");
        }
    }

    @Test
    void redirectsKeepTheServletPath() {
        String yaml = """
                server.servlet.context-path: /ctx
                spring.mvc.servlet.path: /app
                lead.router.routes:
                  - GET /about Invoices::here
                  - { path: /secure, scheme: https, to: 'Invoices::index' }
                """;
        try (App app = App.start(yaml, Invoices.class)) {
            assertThat(app.get("/ctx/app/about").body()).isEqualTo("/ctx/app/about?page=2");
            assertThat(app.get("/ctx/app/about/").header("Location")).isEqualTo("/ctx/app/about");
            assertThat(app.get("/ctx/app/secure").header("Location")).isEqualTo("https://localhost/ctx/app/secure");
        }
    }

    @Test
    void conventionsSpellTheSameInTurkish() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try (App app = App.start(
                "lead.router.routes: [{ path: '/{controller}[/{action}]', methods: options|link|get, namespace: io.leadrouter.internal.core.link }]",
                Invoices.class)) {
            assertThat(app.links().path("Invoices::index")).isEqualTo("/invoices");
            assertThat(app.get(app.links().path("invoices.index")).body()).isEqualTo("index");
        } finally {
            Locale.setDefault(before);
        }
    }

    record Handle(String name) {}

    @RestController
    static class Invoices {

        private final LinkGenerator links;

        Invoices(LinkGenerator links) {
            this.links = links;
        }

        public String index() {
            return "index";
        }

        public String here() {
            return links.to(".").query("page", 2).path();
        }

        public String day(@PathVariable @DateTimeFormat(pattern = "dd-MM-yyyy") LocalDate day) {
            return day.toString();
        }

        public String order(@PathVariable String order) {
            return order;
        }

        public String toCoded() {
            return links.path("coded");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Extras {

        @Bean
        Converter<Handle, String> handles() {
            return handle -> "~" + handle.name();
        }

        @Bean
        RouteMiddleware loadOrder() {
            return call -> call.withParam(
                            "order", "order " + call.match().params().get("orderId"))
                    .proceed();
        }

        @Bean
        RouteResolver findCode() {
            return params -> Optional.of(Map.of("code", 1295));
        }

        @Bean
        ParamCodec codes() {
            return new ParamCodec() {
                @Override
                public String name() {
                    return "code";
                }

                @Override
                public String encode(Object value) {
                    return Integer.toString((Integer) value, 36);
                }

                @Override
                public Optional<Object> decode(String text) {
                    return Optional.of(Integer.parseInt(text, 36));
                }
            };
        }
    }
}
