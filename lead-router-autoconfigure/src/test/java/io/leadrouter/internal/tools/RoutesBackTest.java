package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class RoutesBackTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/a/{id}[.{format}]",
                "[/{locale:en|de}]/a[/{year:\\d{4}}[/{month:0[1-9]|1[012]}]]",
                "/a/{uuid:[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}}",
                "/a/{path:.*}",
                "/a/{file:[A-Z]+/[A-Z]+\\.txt}",
                "/a[/{items:\\d+}]+",
                "/a/{x}{y}",
                "/a/{word:\\p{L}+}",
                "/a/{word:é+}"
            })
    void valuesAreMadeUpFromTheRegexes(String template) {
        assertThat(Router.of(routes -> routes.get(template).host("{tenant}.example.com")))
                .routesBack();
    }

    @Test
    void anEarlierRouteMayTakeSomeValues() {
        assertThat(Router.of(routes -> {
                    routes.get("/p/{word:[a-z]+}").name("word");
                    routes.get("/p/{number:\\d+}").name("number");
                    routes.get("/p/{other}").name("other");
                    routes.bind("/p/{any}").name("any");
                    routes.get("/n").produces("text/html").name("html");
                    routes.get("/n").produces("application/json").name("json");
                }))
                .routesBack();
    }

    @Test
    void allCapturedRoutesAreReportedWithTheirCaptors() {
        Router router = Router.of(routes -> {
            routes.get("/posts").name("list");
            routes.get("/posts[/{page}]").name("paged");
            routes.post("/u/{name}").name("save");
            routes.bind("/u/{id}").methods("GET", "POST").name("user");
        });

        assertThatThrownBy(() -> assertThat(router).routesBack())
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "- paged", "GET /posts: matches list", "- user", "POST /u/sample: matches save");
        assertThat(router).ignoring("paged", "/u/{id}").routesBack();
    }

    @Test
    void aRouteThatCannotBeTriedAsksForASample() {
        Router router = Router.of(routes -> {
            routes.get("/users/{name}").name("user").resolver(new Users("ann"));
            routes.get("/codes/{code:(?=Q)\\w{9}}");
        });

        assertThatThrownBy(() -> assertThat(router).routesBack())
                .hasMessageContainingAll("only its resolver", "withSample(\"user\"", "no made-up values");
        assertThat(router)
                .withSample("user", Map.of("id", 7))
                .withSample("/codes/{code:(?=Q)\\w{9}}", Map.of("code", "Q12345678"))
                .routesBack();
    }

    @Test
    void aBadSampleFails() {
        Router router =
                Router.of(routes -> routes.get("/users/{name}").name("user").resolver(new Users("ann")));

        assertThatThrownBy(() -> assertThat(router)
                        .withSample("user", Map.of("id", 8))
                        .withSample("user", Map.of("other", 1))
                        .withSample("usr", Map.of())
                        .routesBack())
                .hasMessageContainingAll(
                        "written with id=8, but comes back with id=7", "gives no link", "Did you mean 'user'?");
    }

    @Test
    void sealsCodecsAndNeighboursAreTakenIntoAccount() {
        String yaml = """
                lead.router:
                  signing.keys: [0123456789abcdef0123456789abcdef]
                  checks.unreachable: ignore
                  routes:
                    - { path: '/leave/{email:\\w+@\\w+}', view: v, name: leave, sealed: [email], signed: true }
                    - { path: '/items/{code}', view: v, name: item }
                    - { path: '/taken/{id}', view: v, name: taken, methods: GET }
                """;
        try (App app = App.start(yaml, LossyCodec.class, Annotated.class)) {
            assertThat(app.router()).ignoring("item", "taken").routesBack();
            assertThatThrownBy(() -> assertThat(app.router()).routesBack())
                    .hasMessageContainingAll("comes back with code=", "answered outside the table");
        }
    }

    record Users(String name) implements RouteResolver {

        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return name.equals(params.get("name")) ? Optional.of(Map.of("id", 7)) : Optional.empty();
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return params.containsKey("id") ? Optional.of(Map.of("name", name)) : Optional.empty();
        }
    }

    /** Reads decimal and writes hexadecimal. */
    static class LossyCodec implements ParamCodec {

        @Override
        public String name() {
            return "code";
        }

        @Override
        public String encode(Object value) {
            return Integer.toHexString((Integer) value);
        }

        @Override
        public Optional<Object> decode(String text) {
            return text.matches("\\d{4}") ? Optional.of(Integer.valueOf(text)) : Optional.empty();
        }
    }

    @RestController
    static class Annotated {

        @GetMapping("/taken/{id}")
        public String taken() {
            return "annotated";
        }
    }
}
