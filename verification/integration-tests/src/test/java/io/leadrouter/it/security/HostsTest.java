package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.it.support.Server;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A client chooses its {@code Host}, and must not choose where a link leads, or where it holds. */
@ExtendWith(OutputCaptureExtension.class)
class HostsTest {

    private static final String YAML = """
            lead.router:
              signing.keys: a key that is long enough for a signature
              routes:
                - { path: '/reset/{id}', to: 'Links::reset', signed: true }
                - { path: /invite, to: 'Links::invite', signed: true }
                - { path: /join, to: 'Links::join', signed: true }
                - { path: /plain, view: plain, name: plain }
                - { path: /shop, host: '{tenant}.routed.test', view: shop, name: shop }
                - { path: '/link/{form}', to: 'Links::write', persist-query: token }
            """;

    record Invitation(String role) {}

    @RestController
    static class LinksController {
        private final LinkGenerator links;

        LinksController(LinkGenerator links) {
            this.links = links;
        }

        public String reset(@RequestParam(defaultValue = "viewer") String role) {
            return role;
        }

        public String invite(Invitation invitation, @RequestHeader(name = "Accept", defaultValue = "") String accept) {
            return invitation.role() + " " + accept;
        }

        public String join(@RequestBody(required = false) Invitation invitation) {
            return "as " + invitation;
        }

        public String write(@PathVariable String form, @RequestParam String to) {
            Link link = to.equals("reset") ? links.to("links.reset").with("id", 5) : links.to(to);
            try {
                return switch (form) {
                    case "url" -> link.url();
                    case "origin" -> link.origin("https://partner.test").path();
                    case "tenant" -> link.with("tenant", "b").path();
                    default -> link.path();
                };
            } catch (LinkException refused) {
                return refused.getMessage();
            }
        }
    }

    private static Server start(String... properties) {
        return Server.of(YAML)
                .beans(LinksController.class)
                .properties(properties)
                .properties("logging.level.io.leadrouter=warn")
                .start();
    }

    @Test
    void aFullUrlTakesOnlyAKnownHostFromTheRequest(CapturedOutput log) {
        try (Server server = start("lead.router.trusted-hosts=*.Shop.test")) {
            for (String target : List.of("reset", "plain")) {
                String url = "/link/url?to=" + target;
                for (String host :
                        List.of("other.test", "evilshop.test", "a.shop.test.evil.test", "127.0.0.1.evil.test")) {
                    assertThat(server.get(url, "Host: " + host).body())
                            .startsWith("No URL")
                            .contains("lead.router.base-url", "lead.router.trusted-hosts");
                }
                for (String host : List.of("a.shop.test", "a.routed.test", "localhost:81", "127.0.0.1", "[::1]")) {
                    assertThat(server.get(url, "Host: " + host).body()).startsWith("http://" + host + "/");
                }
            }
            assertThat(log.getAll()).containsOnlyOnce("works only for loopback");
        }
    }

    @Test
    void aSignedLinkHoldsOnTheHostThatItWasWrittenFor() {
        try (Server server = start("lead.router.base-url=https://shop.test", "lead.router.trusted-hosts=*.shop.test")) {
            String ofPage =
                    server.get("/link/path?to=reset", "Host: a.shop.test").body();
            String ofBaseUrl =
                    server.get("/link/url?to=reset", "Host: other.test").body().replace("https://shop.test", "");
            List<String> hosts = List.of("a.shop.test", "b.shop.test", "shop.test", "backend:8080");

            assertThat(hosts.stream()
                            .map(host -> server.get(ofPage, "Host: " + host).status()))
                    .containsExactly(200, 403, 403, 403);
            assertThat(hosts.stream()
                            .map(host -> server.get(ofBaseUrl, "Host: " + host).status()))
                    .containsExactly(403, 403, 200, 200);
        }
    }

    @Test
    void aSignedLinkBringsItsActionNoOtherValues() {
        try (Server server = start()) {
            String reset = server.links().path("links.reset", Map.of("id", 5));
            String invite = server.links().path("links.invite");
            String part = "--b\r\nContent-Disposition: form-data; name=\"role\"\r\n\r\nowner\r\n--b--\r\n";
            String multipart = "Content-Type: multipart/form-data; boundary=b";

            assertThat(server.send("POST", reset, "role=owner", Server.FORM).status())
                    .isEqualTo(405);
            assertThat(server.send("HEAD", reset, "").status()).isEqualTo(200);
            assertThat(server.send("GET", reset, part, multipart).text()).isEqualTo("200 viewer");
            assertThat(server.send("GET", invite, part, multipart).text()).isEqualTo("200 null");
            assertThat(server.send(
                                    "GET",
                                    server.links().path("links.join"),
                                    "{\"role\":\"owner\"}",
                                    "Content-Type: application/json")
                            .text())
                    .isEqualTo("200 as null");
            assertThat(server.get(invite, "role: owner", "Accept: text/plain").text())
                    .isEqualTo("200 null text/plain");
            assertThat(server.get(server.links().path("links.invite", Map.of("role", "editor")), "role: owner")
                            .text())
                    .isEqualTo("200 editor");
        }
    }

    @Test
    void aPersistedQueryStaysOnThePagesOrigin() {
        try (Server server = start("lead.router.base-url=https://app.test")) {
            assertThat(Stream.of("path?to=plain", "url?to=plain", "origin?to=plain", "tenant?to=shop", "origin?to=.")
                            .map(link ->
                                    server.get("/link/" + link + "&token=t").body()))
                    .containsExactly(
                            "/plain?token=t",
                            "https://app.test/plain",
                            "https://partner.test/plain",
                            "https://b.routed.test/shop",
                            "https://partner.test/link/origin?to=.");
        }
    }

    @Test
    void aFormOfBaseUrlsOriginMaySendAHiddenMethod() {
        try (Server server = Server.of(
                        "lead.router: { base-url: 'https://www.app.test', routes: ['DELETE /x Links::reset'] }")
                .beans(LinksController.class)
                .start()) {
            assertThat(Stream.of("https://www.app.test", "https://blog.app.test", "http://www.app.test")
                            .map(origin -> server.send(
                                            "POST",
                                            "/x",
                                            "_method=DELETE",
                                            Server.FORM,
                                            "Origin: " + origin,
                                            "Sec-Fetch-Site: same-site")
                                    .status()))
                    .containsExactly(200, 405, 405);
        }
    }
}
