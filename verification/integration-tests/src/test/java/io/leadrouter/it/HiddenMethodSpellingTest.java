package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.RestController;

/** A form's {@code _method} at a path that decodes to a route's path, but that the route does not take. */
class HiddenMethodSpellingTest {

    @RestController
    static class Items {
        public String delete() {
            return "deleted";
        }
    }

    @ParameterizedTest
    @CsvSource({"'', /mvc/, /mvc/;a=b", "'', /mvc/, /mvc", "/base, /mvc/base, /mvc/base/"})
    void leavesTheRequestAPost(String basePath, String declared, String otherSpelling) {
        String yaml = """
                spring.mvc.servlet.path: /mvc
                lead.router: { base-path: '%s', trailing-slash: strict, routes: ['DELETE / Items::delete'] }
                """.formatted(basePath);
        Filter showsMethod = (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("X-Method", ((HttpServletRequest) request).getMethod());
            chain.doFilter(request, response);
        };
        try (Server server = Server.of(yaml)
                .beans(Items.class)
                .singleton("showsMethod", showsMethod)
                .start()) {
            assertThat(server.send("POST", declared, "_method=DELETE", Server.FORM)
                            .text())
                    .isEqualTo("200 deleted");

            Reply reply = server.send("POST", otherSpelling, "_method=DELETE", Server.FORM);
            assertThat(reply.header("X-Method")).isEqualTo("POST");
            assertThat(reply.status())
                    .isEqualTo(server.send("POST", otherSpelling, "a=b", Server.FORM)
                            .status());
        }
    }
}
