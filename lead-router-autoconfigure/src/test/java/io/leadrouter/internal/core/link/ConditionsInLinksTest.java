package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Links to annotated methods that share a path, and are told apart by their patterns or their parameters. */
class ConditionsInLinksTest {

    static App app;

    @RestController
    static class Users {
        @GetMapping("/users/{name}")
        String show() {
            return "show";
        }

        @GetMapping("/users/new")
        String add() {
            return "add";
        }

        @GetMapping(path = "/users/{name}", params = "format=card")
        String card() {
            return "card";
        }

        @GetMapping(
                path = "/users",
                params = {"q", "!all"})
        String search() {
            return "search";
        }

        @GetMapping(path = "/users", params = "role=admin")
        String list(@RequestParam String role) {
            return "admins";
        }

        @GetMapping("/users")
        String list() {
            return "everyone";
        }

        @PostMapping(path = "/users", params = "save")
        String create() {
            return "create";
        }
    }

    @BeforeAll
    static void start() {
        app = App.start("", Users.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aFixedParameterIsAddedOnce() {
        Link card = app.links().to("Users::card").with("name", "ada");
        assertThat(card.path())
                .isEqualTo(card.with("format", "card").path())
                .isEqualTo(card.query("format", "card").path())
                .isEqualTo("/users/ada?format=card");
        assertThat(app.get(card.path()).body()).isEqualTo("card");
        assertThatThrownBy(card.with("format", "pdf")::path)
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("[format=card]");
    }

    @Test
    void aRequiredParameterIsDemandedUnlessABodyMayHaveIt() {
        assertThatThrownBy(() -> app.links().path("Users::search"))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("'q' is missing");
        assertThatThrownBy(() -> app.links().path("Users::search", Map.of("q", "a", "all", true)))
                .hasMessageContaining("!all");
        assertThat(app.links().path("Users::search", Map.of("q", "a"))).isEqualTo("/users?q=a");
        assertThat(app.links().path("Users::create")).isEqualTo("/users");
    }

    @Test
    void conditionsTakePartInTheChoice() {
        assertThat(app.get(app.links().path("Users::list")).body()).isEqualTo("everyone");
        assertThat(app.get(app.links().path("Users::list", Map.of("role", "admin")))
                        .body())
                .isEqualTo("admins");
        assertThat(app.links().path("Users::list", Map.of("role", "guest"))).isEqualTo("/users?role=guest");
    }

    @Test
    void aLinkIsReachableOnlyIfSpringChoosesItsMethod() {
        Link user = app.links().to("Users::show");
        assertThat(user.with("name", "ada").isReachable()).isTrue();
        assertThat(user.with("name", "new").isReachable()).isFalse();
        assertThat(user.with("name", "ada").with("format", "card").isReachable())
                .isFalse();
        assertThat(app.links().to("Users::card").with("name", "ada").isReachable())
                .isTrue();
        assertThat(app.links().to("Users::create").isReachable()).isTrue();
    }

    @Test
    void startupChecksRequiredParametersOfLinksButNotOfForms() {
        assertThat(App.failure(
                        Map.of(
                                "templates/a.html",
                                "<form route:action=\"Users::search\"></form>\n<a route:href=\"Users::search\">"),
                        Users.class))
                .contains("a.html:2", "lacks 'q'")
                .doesNotContain("a.html:1");
    }

    @Test
    void anEarlierRouteCapturesOnlyALinkThatMeetsItsConditions() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/about").params("print");
                    routes.get("/feed").headers("X-Reader");
                    routes.get("/help").params("!all").headers("!X-Reader");
                    routes.get("/{user}").name("profile");
                })
                .links();
        Link about = links.to("profile").with("user", "about");
        assertThat(about.isReachable()).isTrue();
        assertThat(about.query("print", 1).isReachable()).isFalse();
        assertThat(about.with("user", "feed").isReachable()).isTrue();
        assertThat(about.with("user", "help").isReachable()).isFalse();
        assertThat(about.with("user", "help").with("all", 1).isReachable()).isTrue();
    }

    @Test
    void anEarlierRouteForAnotherVersionOrBodyCapturesNothing() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/users/{id}").version("2");
                    routes.get("/users/me").name("me");
                    routes.post("/items/{id}").consumes("application/json");
                    routes.post("/items/new").name("create");
                })
                .links();

        assertThat(links.to("me").isReachable()).isTrue();
        assertThat(links.to("create").isReachable()).isTrue();
    }
}
