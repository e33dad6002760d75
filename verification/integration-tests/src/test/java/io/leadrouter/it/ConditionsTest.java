package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** {@code params} and {@code headers}, with an annotated twin of each route below /twin. */
class ConditionsTest {

    @RestController
    static class Forms {
        @PostMapping(
                path = "/twin/form",
                params = {"step=2", "!draft"})
        public String second() {
            return "second";
        }

        @PostMapping(path = "/twin/form", params = "step", headers = "Turbo-Frame")
        public String frame() {
            return "frame";
        }

        @GetMapping(
                path = "/twin/list",
                headers = {"X-Tags=a,b", "Accept=text/csv"})
        public String list() {
            return "list";
        }
    }

    @Test
    void areAnsweredAsSpringAnswersThem() {
        String routes = """
lead.router.routes:
  - prefix: /form
    methods: [POST]
    params: [step]
    routes:
      - { path: /, to: Forms::second, params: [step=2, '!draft'] }
      - { path: /, to: Forms::frame, headers: [Turbo-Frame] }
  - { path: /list, methods: [GET], to: Forms::list, headers: ['X-Tags=a,b', Accept=text/csv] }
""";
        try (Server server =
                Server.of(routes).beans(Forms.class).with(Library.SPRINGDOC).start()) {
            Set<String> seen = new TreeSet<>();
            for (String target : List.of("/form", "/form?step=1", "/form?step=2", "/form?step=2&draft", "/list")) {
                for (String method : List.of("GET", "POST")) {
                    for (String headers :
                            List.of("A: b", "Turbo-Frame: x", "X-Tags: a,b", "X-Tags: a,b\r\nAccept: text/html")) {
                        Reply twin = server.send(method, "/twin" + target, "", headers);
                        Reply routed = server.send(method, target, "", headers);
                        assertThat(outcome(routed))
                                .as("%s %s %s", method, target, headers)
                                .isEqualTo(outcome(twin));
                        seen.add(outcome(routed));
                    }
                }
            }
            assertThat(seen).containsExactly("200 frame", "200 list", "200 second", "400", "404", "405", "406");
            Reply openApi = server.get("/v3/api-docs");
            assertThat(openApi.json().read("$.paths['/list'].get.parameters").toString())
                    .contains("X-Tags")
                    .isEqualTo(openApi.json()
                            .read("$.paths['/twin/list'].get.parameters")
                            .toString());
        }
    }

    private static String outcome(Reply reply) {
        return reply.status() == 200 ? reply.text() : String.valueOf(reply.status());
    }

    @Test
    void aVersionNeedsApiVersioning() {
        assertThatThrownBy(() -> Server.of("lead.router.routes: [{ path: /a, view: a, version: '2' }]")
                        .start())
                .hasStackTraceContaining(
                        SpringBootVersion.getVersion().startsWith("3")
                                ? "'version' needs the API versioning of Spring Boot 4"
                                : "spring.mvc.apiversion.use.header");
    }
}
