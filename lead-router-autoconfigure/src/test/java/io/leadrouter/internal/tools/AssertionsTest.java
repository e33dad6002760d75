package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Link;
import io.leadrouter.Router;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AssertionsTest {

    private final Router router = Router.of(routes -> {
        routes.get("/posts/{id:\\d+}[/{slug}]").to("Posts::view");
        routes.get("/tags[/{tags}]*").name("tags").defaults(Map.of("day", "MONDAY"));
        routes.get("/").host("{tenant}.example.com").name("shop");
        routes.get("/about").view("about");
    });

    @Test
    void aTargetIsANameAnActionOrAView() {
        assertThat(router)
                .request("GET", "/posts/5")
                .reaches("posts.view")
                .reaches("Posts::view")
                .reaches("PostsController#view");
        assertThat(router).request("GET", "/about").reaches("view about");
        assertThat(router).request("GET", "https://a.example.com/").reaches("shop");
    }

    @Test
    void valuesEqualTheirText() {
        assertThat(router)
                .request("GET", "/tags/1/2")
                .withParams(Map.of("tags", List.of(1, 2), "day", DayOfWeek.MONDAY));
    }

    @Test
    void aMissShowsTheNearMisses() {
        assertThatThrownBy(() -> assertThat(router)
                        .as("old links")
                        .request("GET", "/posts/a%20b")
                        .reaches("Posts::view"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "[old links]",
                        "to reach Posts::view",
                        router.explain("GET", "/posts/a%20b").toString());
    }

    @Test
    void anotherRouteOrOtherValuesFail() {
        var request = assertThat(router).request("GET", "/posts/5/x");

        assertThatThrownBy(() -> request.reaches("tags")).hasMessageContainingAll("to reach tags", "posts.view");
        assertThatThrownBy(request::reachesNothing).hasMessageContaining("to reach no route");
        assertThatThrownBy(() -> request.withParam("id", 6)).hasMessageContainingAll("id=6", "id=5");
        assertThatThrownBy(() -> request.withParam("id", List.of(5))).hasMessageContaining("id=[5]");
        assertThatThrownBy(() -> request.withParam("page", 1)).hasMessageContaining("page=1");
        assertThatThrownBy(() -> request.withParams(Map.of("id", 5))).hasMessageContainingAll("just", "slug=x");
        assertThatThrownBy(() -> request.withParams(Map.of("id", 5, "slug", "y")))
                .hasMessageContaining("slug=y");
    }

    @Test
    void aLinkIsComparedWithItsText() {
        Link link = router.links().to("posts.view").with("id", 5).query("q", "a b");

        assertThat(link).hasPath("/posts/5?q=a%20b");
        assertThat(router.links().to("shop").with("tenant", "a")).hasUrl("https://a.example.com/");
        assertThatThrownBy(() -> assertThat(link).hasPath("/posts/5"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("but it is /posts/5?q=a%20b", "AssertionsTest.java");
        assertThatThrownBy(() -> assertThat(link.with("id", "x")).hasPath("/posts/x"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("cannot be written", "does not match \\d+");
    }
}
