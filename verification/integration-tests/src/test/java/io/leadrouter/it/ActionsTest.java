package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.it.support.Server;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;

/** What a hand-made {@code HandlerMapping} gets wrong beyond what the parity suite compares. */
class ActionsTest {

    @RestController
    static class TagsController {

        final AtomicInteger calls = new AtomicInteger();

        public String list(@PathVariable List<String> tags) {
            return tags.size() + " " + String.join("|", tags);
        }

        public String page(@PathVariable int page, @PathVariable String tenant, Locale locale) {
            return tenant + " " + page + " " + locale;
        }

        public String any() {
            return "call " + calls.incrementAndGet();
        }
    }

    @RestController
    @Scope("request")
    static class CounterController {

        private int calls;

        public String next() {
            return "call " + ++calls;
        }
    }

    @RestController
    static class VaultController {

        @PreAuthorize("denyAll()")
        public final String open() {
            return "open";
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    static class MethodSecurity {}

    @Configuration(proxyBeanMethods = false)
    static class Functions {

        @Bean
        RouteConfigurer functions() {
            return routes -> routes.post("/echo/{id}")
                    .to(request ->
                            ServerResponse.ok().body(Map.of(request.pathVariable("id"), request.body(String.class))));
        }
    }

    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.of("""
                        lead.router.routes:
                          - GET /tags[/{tags}]* Tags::list
                          - { path: '[/{locale:de|fr}]/pages[/{page}]', host: '{tenant}.app.test', to: 'Tags::page', defaults: { page: 1 } }
                          - /any Tags::any
                          - GET /counter Counter::next
                        """)
                .beans(TagsController.class, CounterController.class, Functions.class)
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aListIsNotSplitAtCommasAndMayBeEmpty() {
        assertThat(server.get("/tags/a,b/c%2Cd").text()).isEqualTo("200 2 a,b|c,d");
        assertThat(server.get("/tags").text()).isEqualTo("200 0");
    }

    @Test
    void hostVariablesDefaultsAndTheLocaleArrive() {
        assertThat(server.get("/de/pages", "Host: acme.app.test").text()).isEqualTo("200 acme 1 de");
        assertThat(server.get("/pages/2", "Host: acme.app.test", "Accept-Language: it")
                        .text())
                .isEqualTo("200 acme 2 it");
    }

    @Test
    void optionsDoesNotRunTheAction() {
        assertThat(server.send("OPTIONS", "/any", "").header("Allow")).contains("GET", "DELETE");
        assertThat(server.get("/any").text()).isEqualTo("200 call 1");
    }

    @Test
    void aRequestScopedControllerIsNewEachTime() {
        assertThat(List.of(server.get("/counter").text(), server.get("/counter").text()))
                .containsOnly("200 call 1");
    }

    @Test
    void aFunctionGetsVariablesAndMessageConverters() {
        assertThat(server.send("POST", "/echo/5", "hi", "Content-Type: text/plain")
                        .text())
                .isEqualTo("200 {\"5\":\"hi\"}");
    }

    @Test
    void aFinalActionThatWouldSkipPreAuthorizeStopsStartup() {
        assertThatThrownBy(() -> Server.of("lead.router.routes: ['GET /vault Vault::open']")
                        .beans(VaultController.class, MethodSecurity.class)
                        .start()
                        .close())
                .hasStackTraceContaining("Vault::open is final");
    }
}
