package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which route wins, and what the router says of itself. */
class RouterTest {

    private final Router router = Router.of(routes -> {
        routes.post("/user.json").name("create");
        routes.get("/{entity}.json").name("read");
        routes.get("/foo").name("bare");
        routes.get("/foo/").name("slash");
        routes.get("/posts/{id:\\d+}").to("ListItems::showAll");
        routes.get("/posts/{slug}").name("hidden").resolver(params -> Optional.empty());
        routes.bind("/both").methods("get").name("get");
        routes.bind("/both").methods("head").name("head");
        routes.get("/panel").host("admin.example.com").scheme("https").name("admin");
        routes.get("/panel").host("{tenant}.example.com").name("tenant");
        routes.get("/panel/{page}").name("page");
        routes.get("/panel/last").name("never");
    });

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            GET /user.json read
            post /user.json create
            GET /foo bare
            GET /foo/ slash
            HEAD /foo bare
            HEAD /both head
            PUT /foo -
            GET /posts/5 listItems.showAll
            GET /posts/five -
            GET https://ADMIN.example.com:9000/panel admin
            GET https://admin.example.com./panel admin
            GET http://admin.example.com/panel tenant
            GET http://a.b.example.com/panel -
            GET http://a_b.example.com/panel -
            GET /panel -
            GET /panel/last page
            """)
    void theFirstRouteThatAcceptsWins(String method, String url, String name) {
        assertThat(router.match(method, url).map(match -> match.route().name()).orElse("-"))
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            GET /posts/five              ; no route matches          ; "five" does not match \\d+, the regex of id
            GET /posts/five              ; no route matches          ; the resolver declined {slug=five}
            PUT /foo                     ; allows GET, HEAD, OPTIONS ; it takes the method GET, not PUT
            GET http://example.com/panel ; no route matches          ; it takes the host admin.example.com, not example.com
            GET http://admin.example.com/panel ; matches tenant      ; it takes the scheme https, not http
            GET /posts/5/                ; redirected to /posts/5    ; the path ends in a slash
            GET /Posts/5                 ; no route matches          ; paths are case-sensitive
            GET /psots/5                 ; no route matches          ; it has "posts" where the path has "psots"
            GET /panel/last              ; matches page              ; it fits too, but page GET /panel/{page}
            """)
    void explains(String request, String summary, String reason) {
        Explanation explanation = router.explain(request.substring(0, 3), request.substring(4));
        assertThat(explanation.summary()).contains(summary);
        assertThat(explanation.nearMisses()).anyMatch(near -> near.reason().contains(reason));
        assertThat(explanation.match()).isEqualTo(router.match(request.substring(0, 3), request.substring(4)));
    }

    @Test
    void eachShorthandNamesItsMethod() {
        Router all = Router.of(routes -> {
            routes.get("/a");
            routes.post("/a");
            routes.put("/a");
            routes.patch("/a");
            routes.delete("/a");
        });
        assertThat(all.routes()).flatMap(Route::methods).containsExactly("GET", "POST", "PUT", "PATCH", "DELETE");
    }

    @Test
    void describesItsRoutes() {
        Route route = router.route("listItems.showAll").orElseThrow();
        assertThat(route.template()).isEqualTo("/posts/{id:\\d+}");
        assertThat(route.variables()).containsExactly("id");
        assertThat(route.methods()).containsExactly("GET");
        assertThat(route.target()).isEqualTo("ListItems::showAll");
        assertThat(route.declaredAt()).matches("RouterTest.java:\\d+");
        assertThat(router.route("tenant").orElseThrow().host()).isEqualTo("{tenant}.example.com");
        assertThat(router.route("nothing")).isEmpty();
    }

    @Test
    void parametersCannotBeChanged() {
        Map<String, Object> params =
                router.match("GET", "/posts/5").orElseThrow().params();
        List<Runnable> changes = List.of(
                () -> params.put("a", "b"),
                () -> params.remove("id"),
                params::clear,
                () -> params.entrySet().iterator().next().setValue("6"));
        changes.forEach(change -> assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class));
    }
}
