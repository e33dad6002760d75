package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.support.App;
import io.leadrouter.test.RouteAssertions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.RestController;

/** Release 0.3.0 wrote this file for this application. It lists requests that no table answers any longer, and stays as it is for good. */
class UnsafeRequestsTest {

    private static final Path FIXTURE = Path.of("src/test/resources/lock/format-2-unsafe.lock");

    private static final String YAML = """
            hook: a-secret
            lead.router:
              signing.keys: [an example key that is long enough]
              routes:
                - { resources: posts, only: [index] }
                - { path: /reset, to: 'Posts::reset', signed: true }
                - { path: /articles, redirect: posts.index }
                - { path: '/hook/${hook}', view: hook }
                - { path: '/staff/{action}', to: 'Notes::{action}', middleware: staff }
                - /notes/{action} Notes::{action}
                - /posts/{action} Posts::{action}
                - GET /tags/{action} Tags::{action}
            """;

    @RestController
    static class PostsController {
        public String index() {
            return "index";
        }

        public String reset() {
            return "reset";
        }

        public String delete() {
            return "delete";
        }

        public String feed() {
            return "feed";
        }

        @Bean
        RouteMiddleware staff() {
            return RouteCall::proceed;
        }
    }

    @RestController
    static class NotesController {
        public String create() {
            return "create";
        }

        public String update() {
            return "update";
        }
    }

    @RestController
    static class TagsController {
        public String list() {
            return "list";
        }

        public String delete() {
            return "delete";
        }
    }

    private static App start(String yaml) {
        return App.start(yaml, PostsController.class, NotesController.class, TagsController.class);
    }

    @Test
    void theUnchangedApplicationPasses() {
        try (App app = start(YAML)) {
            RouteAssertions.assertThat(app.router()).keepsUrlsOf(FIXTURE);
        }
    }

    @Test
    void whatTheApplicationItselfDropsIsFound() {
        try (App app = start(YAML.replace("/posts/{action}", "/p/{action}")
                .replace("signed: true", "signed: true, methods: POST"))) {
            assertThatThrownBy(() -> RouteAssertions.assertThat(app.router()).keepsUrlsOf(FIXTURE))
                    .hasMessageContainingAll("/posts/feed", "GET /reset");
        }
    }
}
