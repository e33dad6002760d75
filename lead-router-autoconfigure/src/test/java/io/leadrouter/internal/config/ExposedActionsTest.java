package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RestController;

/** Which beans count as controllers, and what routes declared after a convention take from it. */
class ExposedActionsTest {

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start("""
                lead.router:
                  namespace: io.leadrouter.internal.config
                  routes:
                    - GET /site[/{action}] Pages::{action}
                    - GET /{controller}[/{action}]
                    - GET /explicit/yaml Pages::inYaml
                    - { prefix: /staff/only, action-prefix: staff, routes: [ GET /report Pages::report ] }
                """, PagesController.class, MailerController.class, Later.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aConventionWithAFixedControllerDefaultsToIndex() {
        assertThat(app.get("/site").body()).isEqualTo("index");
    }

    @Test
    void laterRoutesAndGroupsTakeTheirActionsFromAConvention() {
        assertThat(app.router().routes())
                .extracting(Route::template)
                .containsExactly(
                        "/site[/index]", "/pages[/index]", "/explicit/yaml", "/staff/only/report", "/explicit/java");
    }

    @Test
    void aBeanThatIsNoControllerIsNoTarget() {
        assertThat(app.get("/mailer").status()).isEqualTo(404);
        assertThat(App.failure("lead.router.routes: [ /a Mailer::index ]", MailerController.class))
                .contains("application.yml:1: ", "Mailer");
    }

    @Test
    void aClassWithTheSuffixAndOneWithoutAreTwoCandidates() {
        assertThat(App.failure("lead.router.routes: [ /a Pages::index ]", PagesController.class, Pages.class))
                .contains("application.yml:1: Several controllers are called 'Pages'");
    }

    static class Later implements RouteConfigurer {

        @Override
        public void configure(Routes routes) {
            routes.get("/explicit/java").to(PagesController.class.getName() + "#inJava");
        }
    }

    @RestController
    static class PagesController {

        public String index() {
            return "index";
        }

        public void inYaml() {}

        public void inJava() {}

        public void staffReport() {}

        public void staffUnrouted() {}
    }

    @RestController
    static class Pages {

        public void index() {}
    }

    @Component
    static class MailerController {

        public void index() {}
    }
}
