package io.leadrouter.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Server;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class TrailingSlashMatchTest {

    @RestController
    static class Users implements WebMvcConfigurer {

        @Override
        @SuppressWarnings("deprecation")
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setUseTrailingSlashMatch(true);
        }

        @GetMapping("/users/new")
        String add() {
            return "annotated";
        }

        public String rest() {
            return "routed";
        }
    }

    @Test
    void anAnnotatedMethodKeepsItsSecondSpelling() {
        try (Server server = Server.of("lead.router.routes: ['/{path:.*} Users::rest']")
                .beans(Users.class)
                .start()) {
            assertThat(server.get("/users/new/").body()).isEqualTo("annotated");
            assertThat(server.get("/users/old/").body()).isEqualTo("routed");
        }
    }
}
