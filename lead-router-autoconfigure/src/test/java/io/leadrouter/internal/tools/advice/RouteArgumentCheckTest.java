package io.leadrouter.internal.tools.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class RouteArgumentCheckTest {

    @RestController
    static class PetsController {
        @ModelAttribute
        void owner(@PathVariable long ownerId) {}

        String list() {
            return "pets";
        }
    }

    @RestController
    static class PostsController {
        String show(@PathVariable long id) {
            return "show";
        }

        String edit(@PathVariable(required = false) Long id) {
            return "edit";
        }

        String about() {
            return "about";
        }
    }

    private static final String ROUTES = """
            lead.router.routes:
              - GET /owners/{id}/pets Pets::list
              - GET /posts/{id:[a-z]+} Posts::show
              - GET /posts/{key}/edit Posts::edit
              - GET /{lang:en|de}/about Posts::about
              - { path: /latest, to: 'Posts::show', defaults: { id: latest } }
              - GET /pets[/{ownerId}] Pets::list
              - GET /fine/{ownerId}/{slug} Pets::list
              - GET /fine/{id:\\w+} Posts::show
              - GET /fine Posts::edit
            """;

    @Test
    void namesEachRouteWhoseVariablesCannotArrive() {
        String report =
                App.failure(ROUTES + "lead.router.checks.arguments: fail", PetsController.class, PostsController.class);

        assertThat(report)
                .contains(
                        "application.yml:2: Pets::list runs the @ModelAttribute method owner, which requires the @PathVariable 'ownerId'",
                        "application.yml:3: Posts::show takes the @PathVariable 'id' as long",
                        "application.yml:4: Posts::edit takes the @PathVariable 'id', which is always null",
                        "application.yml:5: Nothing reads {lang}",
                        "application.yml:6: Posts::show takes the @PathVariable 'id' as long, but the route gives it 'latest'",
                        "application.yml:7: Pets::list runs the @ModelAttribute method owner, which requires")
                .doesNotContain("/fine");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void onlyWarnsByDefault(CapturedOutput log) {
        try (App app = App.start(ROUTES, PetsController.class, PostsController.class)) {
            assertThat(app.get("/owners/1/pets").status()).isEqualTo(500);
            assertThat(app.get("/posts/a").status()).isEqualTo(400);
            assertThat(log.getAll()).contains("application.yml:2: Pets::list runs");
        }
    }
}
