package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.it.boot.LenientTomcat;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.view.RedirectView;

/** No link or redirect can be steered to another host, or split a header. */
class HostileInputTest {

    private static final String YAML = """
            server.request.header.forwarded.use-prefix: true
            server.forward-headers-strategy: framework
            lead.router.routes:
              - GET /link Echo::link
              - GET /url Echo::url
              - GET /jump Echo::jump
              - { path: /secure, to: 'Echo::secure', scheme: https }
              - { path: '/old/{path:.*}', redirect: page }
              - { path: '/out/{path:.*}', redirect: '/{path}' }
              - { path: '/docs/{path:.*}', redirect: 'https://docs.test/v2/{path}' }
              - GET /tags/{name} Echo::tag
              - GET /{path:(?s).*[^/]} Echo::page as page
            """;

    @RestController
    static class EchoController {

        private final LinkGenerator links;

        EchoController(LinkGenerator links) {
            this.links = links;
        }

        public String link(@RequestParam String to) {
            return links.path("page", Map.of("path", to));
        }

        public String url() {
            return links.url("page", Map.of("path", "x"));
        }

        public RedirectView jump(@RequestParam String to) {
            return links.to("page").with("path", to).query(to, to).fragment(to).redirect();
        }

        public String secure() {
            return "secure";
        }

        public String tag(@PathVariable String name) {
            return "tag " + name;
        }

        public String page(@PathVariable String path) {
            return "page " + path;
        }

        @ExceptionHandler(LinkException.class)
        ResponseEntity<String> noLink() {
            return ResponseEntity.status(422).build();
        }
    }

    private static Server lenient;
    private static Server standard;

    @BeforeAll
    static void start() {
        lenient = Server.of(YAML)
                .beans(EchoController.class, LenientTomcat.class)
                .properties("lead.router.base-url=https://app.test", "server.max-http-request-header-size=64KB")
                .start();
        standard = Server.of(YAML).beans(EchoController.class).start();
    }

    @AfterAll
    static void stop() {
        lenient.close();
        standard.close();
    }

    /** A path that browsers keep on this host, or a URL on one of the application's own. */
    private static void assertHarmless(String location) {
        assertThat(location).matches("(https?://(app|docs)\\.test)?/(?!/)[\\x21-\\x7e&&[^\\\\<>\"]]*");
    }

    private static void assertHarmless(Reply reply) {
        assertThat(reply.status()).as(reply.toString()).isLessThan(500);
        assertThat(reply.header("X-Split")).isNull();
        if (reply.header("Location") != null) {
            assertHarmless(reply.header("Location"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/evil.test",
                "//evil.test",
                "%2Fevil.test",
                "%2F%2Fevil.test",
                "%5Cevil.test",
                "%5C%5Cevil.test",
                "%09/evil.test",
                "./%2Fevil.test",
                "..%2F..%2Fevil.test",
                "%2e%2e//evil.test",
                ";/evil.test",
                "https://evil.test",
                "https:evil.test",
                "@evil.test",
                "javascript:alert(1)",
                "a%0D%0AX-Split:%201",
                "a%E5%98%8D%E5%98%8AX-Split:%201",
                "%7Bto%7D",
                "%22%3E%3Cb%3E",
                "$1"
            })
    void noValueSteersALinkOrARedirect(String value) {
        for (String start : List.of("/jump?to=", "/old/", "/out/", "/docs/", "/old/x?")) {
            assertHarmless(lenient.get(start + value));
        }
        assertHarmless(lenient.get("/" + value + "/"));
        Reply link = lenient.get("/link?to=" + value);
        if (link.status() != 422) {
            assertHarmless(link.body());
        }
    }

    @Test
    void ordinaryValuesAreRedirected() {
        assertThat(lenient.get("/old/a/b?c=d").header("Location")).isEqualTo("/a/b?c=d");
        assertThat(lenient.get("/out/a/b").header("Location")).isEqualTo("/a/b");
        assertThat(lenient.get("/docs/a/b").header("Location")).isEqualTo("https://docs.test/v2/a/b");
        assertThat(lenient.get("/a/b/?c=d").header("Location")).isEqualTo("/a/b?c=d");
        assertThat(lenient.get("/jump?to=a").header("Location")).endsWith("/a?a=a#a");
    }

    @Test
    void aRawBackslashIsEscapedInARedirect() {
        assertThat(lenient.get("/\\evil.test/").header("Location")).isEqualTo("/%5Cevil.test");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: evil.test",
                "Host: evil.test:81",
                "X-Forwarded-Host: evil.test",
                "Forwarded: host=evil.test",
                "X-Forwarded-Port: 81"
            })
    void baseUrlOverridesTheRequestsHost(String header) {
        assertThat(lenient.get("/url", header).body()).isEqualTo("https://app.test/x");
        assertHarmless(lenient.get("/a/", header));
        assertHarmless(lenient.get("/old/a", header));
    }

    @Test
    void theRedirectToHttpsGoesToBaseUrl() {
        try (Server server = Server.of("""
                        lead.router.base-url: https://app.test
                        lead.router.routes: [{ path: /secure, to: 'Echo::secure', scheme: https }]
                        """).beans(EchoController.class).start()) {
            assertThat(server.get("/secure?a=b", "Host: evil.test").header("Location"))
                    .isEqualTo("https://app.test/secure?a=b");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//evil.test",
                "/\\evil.test",
                "https://evil.test",
                "@evil.test",
                ".evil.test",
                "/a%0D%0AX-Split: 1",
                "/../..//evil.test",
                "/\"><b>"
            })
    void aForwardedPrefixStaysAPath(String prefix) {
        String header = "X-Forwarded-Prefix: " + prefix;
        for (String path : List.of("/a/", "/old/a", "/out/a", "/jump?to=a", "/url", "/link?to=a")) {
            Reply reply = lenient.get(path, header);
            // Spring itself fails on a prefix that it cannot parse, before the router sees the request.
            if (reply.status() == 200) {
                assertHarmless(reply.body());
            } else if (reply.status() != 500) {
                assertHarmless(reply);
            }
        }
    }

    @Test
    void withoutBaseUrlTheRequestNamesTheOriginAndNothingMore() {
        assertThat(standard.get(
                                "/url",
                                "X-Forwarded-Host: public.localhost",
                                "X-Forwarded-Proto: https",
                                "X-Forwarded-Prefix: /edge")
                        .body())
                .isEqualTo("https://public.localhost/edge/x");
        assertThat(standard.get("/url", "Host: localhost", "X-Forwarded-Host: public.test")
                        .status())
                .isEqualTo(422);
        assertThat(standard.get("/url", "Host: localhost", "X-Forwarded-Proto: javascript")
                        .body())
                .startsWith("http://localhost");
        for (String host : List.of("app.test@evil.test", "evil.test/", "evil.test#", "evil.test\\")) {
            assertThat(standard.get("/url", "X-Forwarded-Host: " + host).status())
                    .as(host)
                    .isNotEqualTo(200);
            assertThat(standard.get("/url", "Host: " + host).status()).as(host).isEqualTo(400);
        }
    }

    @Test
    void aPathOverTheLimitIsA414() {
        assertThat(lenient.get("/" + "a".repeat(8191)).status()).isEqualTo(200);
        assertThat(lenient.get("/" + "a".repeat(8192)).status()).isEqualTo(414);
    }

    @Test
    void anEscapedSlashStaysInItsSegmentOnceTomcatLetsItPass() {
        assertThat(lenient.get("/tags/a%2Fb").text()).isEqualTo("200 tag a/b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/tags/a%2Fb",
                "/tags/a%5Cb",
                "/tags/a\\b",
                "/tags/a%00b",
                "/tags/a%zz",
                "/tags/a%ff",
                "/tags/a|b",
                "/tags/a[b]",
                "/tags/{a}",
                "/tags/a^b",
                "/tags/é",
                "/../tags/a"
            })
    void tomcatRefuses(String path) {
        assertThat(standard.get(path).text()).startsWith("400").contains("HTTP Status 400");
    }

    @Test
    void tomcatRefusesALongRequestLine() {
        assertThat(standard.get("/" + "a".repeat(8192)).status()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/tags/a%25b", "/tags/a;b=c", "/tags/a%3Bb", "/tags/a%2Eb", "/tags/a%0Ab"})
    void tomcatAloneAccepts(String path) {
        assertThat(standard.get(path).text()).startsWith("200 tag a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/tags//a", "/tags/./a", "/x/../tags/a", "/x/%2e%2e/tags/a"})
    void emptyAndDotSegmentsMatchNothing(String path) {
        assertThat(standard.get(path).status()).isEqualTo(404);
    }
}
