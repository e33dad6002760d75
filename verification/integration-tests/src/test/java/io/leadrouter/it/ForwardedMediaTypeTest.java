package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Server;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** A forward may accept other media types than the request that it comes from. */
class ForwardedMediaTypeTest {

    @Controller
    static class Reports {
        public String toRoute() {
            return "forward:/routed?format=csv";
        }

        public String toAnnotated() {
            return "forward:/annotated?format=csv";
        }

        @GetMapping(path = "/annotated", produces = "text/csv")
        @ResponseBody
        public String annotated() {
            return "annotated";
        }

        @ResponseBody
        public String routed() {
            return "routed";
        }
    }

    @Test
    void isMatchedByWhatItAcceptsItself() {
        String yaml = """
                spring.mvc.contentnegotiation: { favor-parameter: true, media-types.csv: text/csv }
                lead.router.routes:
                  - { path: /to-route, to: Reports::toRoute, produces: [text/html] }
                  - { path: /to-annotated, to: Reports::toAnnotated, produces: [text/html] }
                  - { path: /routed, to: Reports::routed, produces: [text/csv] }
                """;
        try (Server server = Server.of(yaml).beans(Reports.class).start()) {
            assertThat(server.get("/to-route", "Accept: text/html").text()).isEqualTo("200 routed");
            assertThat(server.get("/to-annotated", "Accept: text/html").text()).isEqualTo("200 annotated");
        }
    }
}
