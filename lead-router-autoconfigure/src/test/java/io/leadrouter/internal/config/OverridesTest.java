package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.support.App;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.RestController;

/** Settings of the whole router and of a group, and the routes that say otherwise. */
class OverridesTest {

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                """
                lead.router:
                  namespace: io.leadrouter.internal.config
                  style: underscored
                  middleware: [b, a]
                  routes:
                    - GET /outer Posts::index
                    - { path: /relative, namespace: .inner, to: Posts::index }
                    - { path: /absolute, namespace: io.leadrouter.internal.config.inner, to: Posts::index }
                    - { path: /order, to: Echo::params, middleware: [d, c] }
                    - resources: listItems
                    - produces: text/plain
                      routes:
                        - GET /text Echo::params
                        - { path: /csv, to: Echo::params, produces: text/csv }
                    - scheme: https
                      routes:
                        - GET /secure Echo::params
                        - { path: /open, to: Echo::params, scheme: http }
                """,
                PostsController.class,
                io.leadrouter.internal.config.inner.PostsController.class,
                ListItemsController.class,
                EchoController.class,
                Marks.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aRouteExtendsOrReplacesTheRoutersNamespace() {
        assertThat(app.get("/outer").body()).isEqualTo("outer index");
        assertThat(app.get("/relative").body()).isEqualTo("inner index");
        assertThat(app.get("/absolute").body()).isEqualTo("inner index");
    }

    @Test
    void aRouteReplacesWhatItsGroupProduces() {
        assertThat(app.get("/text", "Accept: text/csv").status()).isEqualTo(406);
        assertThat(app.get("/csv", "Accept: text/csv").status()).isEqualTo(200);
        assertThat(app.get("/csv", "Accept: text/plain").status()).isEqualTo(406);
    }

    @Test
    void aRouteReplacesTheSchemeOfItsGroup() {
        assertThat(app.get("/secure").status()).isEqualTo(308);
        assertThat(app.get("/open").status()).isEqualTo(200);
    }

    @Test
    void theFirstListedMiddlewareIsOutermostInTheRoutersListAndInARoutes() {
        assertThat(app.get("/order").body()).isEqualTo("{marks=badc}");
    }

    @Test
    void resourcesAreSpeltInTheStyle() {
        assertThat(app.get("/list_items").body()).isEqualTo("items");
        assertThat(app.get("/list-items").status()).isEqualTo(404);
    }

    @RestController
    static class PostsController {

        public String index() {
            return "outer index";
        }
    }

    @RestController
    static class ListItemsController {

        public String index() {
            return "items";
        }
    }

    static class Marks {

        private static RouteMiddleware mark(String name) {
            return call -> call.withParam("marks", marks(call) + name).proceed();
        }

        private static Object marks(RouteCall call) {
            return call.match().params().getOrDefault("marks", "");
        }

        @Bean
        RouteMiddleware a() {
            return mark("a");
        }

        @Bean
        RouteMiddleware b() {
            return mark("b");
        }

        @Bean
        RouteMiddleware c() {
            return mark("c");
        }

        @Bean
        RouteMiddleware d() {
            return mark("d");
        }
    }
}
