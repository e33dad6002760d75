package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteResolver;
import io.leadrouter.support.App;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

class EndpointTest {

    private static final String ROUTES = """
            lead.router:
              scopes.admin.prefix: /admin
              routes:
                - { path: '/posts/{id:\\d+}', methods: GET, view: post, name: post }
                - { path: '/users/{name}', view: user, name: user, resolver: users }
                - { scope: admin, routes: [{ path: /, view: dashboard, name: home }] }
            """;

    private static final String EXPOSED = "management.endpoints.web.exposure.include: routes\n";

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start(ROUTES + EXPOSED, Resolvers.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void listsTheTableInOrder() {
        assertThat(app.get("/actuator/routes").body())
                .startsWith("""
                        {"routes":[{"name":"post","methods":["GET"],"template":"/posts/{id:\\\\d+}","variables":["id"],\
                        "defaults":{},"target":"view post","middleware":[],"declaredAt":""")
                .containsSubsequence("application.yml:4", "\"user\"", "\"admin.home\"");
    }

    @Test
    void filtersTheTable() {
        assertThat(app.get("/actuator/routes?filter=ADMIN").body())
                .contains("admin.home")
                .doesNotContain("/posts");
    }

    @Test
    void explainsAUrl() {
        assertThat(app.get("/actuator/routes?url=/posts/5").body())
                .contains("\"route\":{\"name\":\"post\"", "\"params\":{\"id\":\"5\"}");
        assertThat(app.get("/actuator/routes?url=/posts/5&method=put").body())
                .contains("no route matches", "\"reason\":\"it takes the method GET, not PUT\"")
                .doesNotContain("\"params\"");
        assertThat(app.get("/actuator/routes?url=/posts/%25zz").body()).contains("refused with 400");
    }

    @Test
    void showsNothingOfAResolvedEntityButItsType() {
        assertThat(app.get("/actuator/routes?url=/users/ann").body())
                .contains("\"user\":\"(User)\"")
                .doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                EXPOSED + "management.endpoint.routes.access: none",
                EXPOSED + "management.endpoints.web.exposure.exclude: routes",
                EXPOSED + "lead.router.enabled: false"
            })
    void isAbsentUnlessExposed(String settings) {
        try (App closed = App.start(ROUTES + settings, Resolvers.class)) {
            assertThat(closed.get("/actuator/routes").status()).isEqualTo(404);
        }
    }

    record User(String password) {}

    static class Resolvers {

        @Bean
        RouteResolver users() {
            return params -> Optional.of(Map.of("user", new User("secret")));
        }
    }
}
