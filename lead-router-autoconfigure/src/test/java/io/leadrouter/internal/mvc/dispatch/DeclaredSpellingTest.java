package io.leadrouter.internal.mvc.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteMatch;
import io.leadrouter.support.App;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;

/** Requests and redirects below a context path, a servlet path and {@code base-path} at once. */
class DeclaredSpellingTest {

    static App app;

    @BeforeAll
    static void start() {
        app = App.start("""
                server.servlet.context-path: /ctx
                spring.mvc.servlet.path: /app
                lead.router:
                  base-path: /base
                  routes:
                    - GET|POST /notes Notes::here as notes
                    - GET /ctx/app/base Notes::here as alike
                    - { path: /old, redirect: notes }
                    - { path: /secure, scheme: https, to: Notes::here }
                """, Notes.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void eachLeadingPathIsRemovedOnceAndAddedOnce() {
        assertThat(app.get("/ctx/app/base/notes").body()).isEqualTo("/ctx/app/base/notes");
        assertThat(app.get("/ctx/app/base/ctx/app/base").body()).isEqualTo("/ctx/app/base/ctx/app/base");
        assertThat(app.get("/ctx/app/base/base/notes").status()).isEqualTo(404);
        assertThat(app.get("/ctx/app/base/old").header("Location")).isEqualTo("/ctx/app/base/notes");
        assertThat(app.links().path("notes")).isEqualTo("/ctx/app/base/notes");
    }

    @Test
    void aPostWithATrailingSlashGetsA308Too() {
        App.Reply reply = app.send("POST", "/ctx/app/base/notes/?a=1", "");
        assertThat(reply.status()).isEqualTo(308);
        assertThat(reply.header("Location")).isEqualTo("/ctx/app/base/notes?a=1");
    }

    @Test
    void theRedirectToHttpsIsA308ToTheSamePath() {
        App.Reply reply = app.get("/ctx/app/base/secure");
        assertThat(reply.status()).isEqualTo(308);
        assertThat(reply.header("Location")).isEqualTo("https://localhost/ctx/app/base/secure");
    }

    @RestController
    record Notes(LinkGenerator links) {

        public String here(RouteMatch match) {
            return links.path(match.route().name());
        }
    }
}
