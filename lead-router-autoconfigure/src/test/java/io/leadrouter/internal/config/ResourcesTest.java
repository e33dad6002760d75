package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class ResourcesTest {

    private static final String YAML = """
            scopes:
              admin: { prefix: /admin, action-prefix: admin }
            routes:
              - resources: posts
              - resources: listItems
                key: list
                where: { list: '[0-9]+' }
                routes:
                  - { resources: posts, only: [index, show] }
                  - POST /archive ListItems::archive
              - { resources: APIKeys, except: [delete] }
              - scope: admin
                routes:
                  - resources: posts
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.defineScope("admin").prefix("/admin").actionPrefix("admin");
            routes.resources("posts");
            routes.resources("listItems").key("list").where("list", "[0-9]+").routes(list -> {
                list.resources("posts").only("index", "show");
                list.post("/archive").to("ListItems::archive");
            });
            routes.resources("APIKeys").except("delete");
            routes.scope("admin").routes(admin -> admin.resources("posts"));
        }
    }

    @RestController
    static class PostsController {
        public String index() {
            return "index";
        }

        public String add() {
            return "add";
        }

        public String create() {
            return "create";
        }

        public String show(@PathVariable String id, @PathVariable Optional<String> list) {
            return "show " + id + list.map(" in "::concat).orElse("");
        }

        public String edit(@PathVariable String id) {
            return "edit " + id;
        }

        public String update(@PathVariable String id) {
            return "update " + id;
        }

        public String delete(@PathVariable String id) {
            return "delete " + id;
        }

        public String adminIndex() {
            return "adminIndex";
        }
    }

    @RestController
    static class ListItemsController {
        public String show(@PathVariable long list) {
            return "list " + list;
        }

        public String archive(@PathVariable long list) {
            return "archive " + list;
        }
    }

    @RestController
    static class APIKeysController {
        public String index() {
            return "keys";
        }

        public String delete() {
            return "deleted";
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(
                Map.of(),
                YAML,
                InJava.class,
                PostsController.class,
                ListItemsController.class,
                APIKeysController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void declaresTheActionsThatTheControllerHas() {
        assertThat(app.table())
                .containsExactly(
                        "GET /posts Posts::index as posts.index",
                        "GET /posts/add Posts::add as posts.add",
                        "POST /posts Posts::create as posts.create",
                        "GET /posts/{id} Posts::show as posts.show",
                        "GET /posts/{id}/edit Posts::edit as posts.edit",
                        "PATCH|PUT /posts/{id} Posts::update as posts.update",
                        "DELETE /posts/{id} Posts::delete as posts.delete",
                        "GET /list-items/{list:[0-9]+} ListItems::show as listItems.show",
                        "GET /list-items/{list:[0-9]+}/posts Posts::index as listItems.posts.index",
                        "GET /list-items/{list:[0-9]+}/posts/{id} Posts::show as listItems.posts.show",
                        "POST /list-items/{list:[0-9]+}/archive ListItems::archive as listItems.archive",
                        "GET /api-keys APIKeys::index as apiKeys.index",
                        "GET /admin/posts Posts::adminIndex as admin.posts.index");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /posts/add, add",
        "POST, /posts, create",
        "GET, /posts/5/edit, edit 5",
        "PUT, /posts/5, update 5",
        "PATCH, /posts/5, update 5",
        "DELETE, /posts/5, delete 5",
        "GET, /list-items/3/posts/5, show 5 in 3",
        "DELETE, /list-items/3/posts/5, 405",
        "GET, /list-items/x, 404",
        "DELETE, /api-keys/1, 404",
        "GET, /admin/posts, adminIndex"
    })
    void answers(String method, String path, String answer) {
        assertThat(app.send(method, path, "")).isEqualTo(answer);
    }

    @Test
    void aLinkToAnActionNestsWhenItHasTheOuterKey() {
        assertThat(app.link("Posts::show", Map.of("id", 5))).isEqualTo("/posts/5");
        assertThat(app.link("Posts::show", Map.of("id", 5, "list", 3))).isEqualTo("/list-items/3/posts/5");
        assertThat(app.link("admin.Posts::index", Map.of())).isEqualTo("/admin/posts");
    }

    static class OnlyNesting implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.resources("posts").only().routes(post -> post.get("/edit").to("Posts::edit"));
            routes.resources("blogs")
                    .key("blog")
                    .only()
                    .routes(blog -> blog.resources("posts").only("index"));
        }
    }

    @Test
    void anEmptyOnlyDeclaresJustTheNestedRoutes() {
        try (Twins nesting = Twins.start(Map.of(), """
                routes:
                  - { resources: posts, only: [], routes: [ GET /edit Posts::edit ] }
                  - { resources: blogs, key: blog, only: [], routes: [ { resources: posts, only: index } ] }
                """, OnlyNesting.class, PostsController.class)) {
            assertThat(nesting.table())
                    .containsExactly(
                            "GET /posts/{id}/edit Posts::edit as posts.edit",
                            "GET /blogs/{blog}/posts Posts::index as blogs.posts.index");
        }
    }

    @Test
    void mistakesStopStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - { resources: posts, except: [destroy] }
                  - { resources: listItems, only: [index] }
                  - { resources: post }
                  - { resources: posts, only: [index], routes: [ { resources: posts, only: [show] } ] }
                  - { resources: posts, action-prefix: staff }
                  - { resources: listItems }
                """, PostsController.class, ListItemsController.class))
                .contains("application.yml:2: Unknown action 'destroy' in 'except'")
                .contains("application.yml:3: Unknown action 'index' of")
                .contains("application.yml:4: Unknown controller 'Post'. Did you mean 'Posts'?")
                .contains("application.yml:5: The variable 'id' stands twice")
                .contains(
                        "application.yml:6: 'resources: posts' declares no route. It needs one of the public methods staffIndex")
                .contains("application.yml:7: ListItems::show requires the @PathVariable 'list'");
    }
}
