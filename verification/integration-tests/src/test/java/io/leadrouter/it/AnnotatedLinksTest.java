package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.it.support.Server;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** Links to controllers that no route names. */
class AnnotatedLinksTest {

    @Controller
    @RequestMapping("/posts")
    static class PostsController {

        @GetMapping("/{id:\\d{1,4}}")
        @ResponseBody
        String view(@PathVariable long id) {
            return "post " + id;
        }

        @PostMapping("/{id}")
        @ResponseBody
        String save(@PathVariable long id) {
            return "saved " + id;
        }

        @GetMapping(path = "/files/{*rest}", name = "download")
        @ResponseBody
        String file(@PathVariable String rest) {
            return "file " + rest;
        }

        @GetMapping({"/archive", "/archive/{day}"})
        @ResponseBody
        String archive(@PathVariable(required = false) @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {
            return "archive " + day;
        }

        @GetMapping("/tags/{tag-name:.+}")
        @ResponseBody
        String tag(@PathVariable("tag-name") String tag) {
            return "tag " + tag;
        }

        @GetMapping("/jars/{name:[a-z-]+}-{version:\\d\\.\\d}.jar")
        @ResponseBody
        String jar(@PathVariable String name, @PathVariable String version) {
            return name + " " + version;
        }

        @GetMapping("/any/*/thing")
        @ResponseBody
        String wild() {
            return "wild";
        }

        @GetMapping("/menu")
        String menu() {
            return "menu";
        }
    }

    @RestController
    @RequestMapping(path = "/users", name = "people")
    static class UsersController {

        @GetMapping(path = "/{id}", name = "profile")
        String show(@PathVariable long id) {
            return "user " + id;
        }
    }

    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.of("{ server.servlet.context-path: /app, lead.router.base-path: /routed }")
                .beans(PostsController.class, UsersController.class)
                .templates("links")
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static void assertLink(String target, Map<String, ?> params, String path, String answer) {
        assertThat(server.links().path(target, params)).isEqualTo("/app" + path);
        assertThat(server.get("/app" + path).text()).isEqualTo("200 " + answer);
    }

    @Test
    void byActionAndByAutomaticName() {
        assertLink("Posts::view", Map.of("id", 5), "/posts/5", "post 5");
        assertLink("posts.view", Map.of("id", 5, "page", 2), "/posts/5?page=2", "post 5");
    }

    @Test
    void byTheNamesOfClassAndMethod() {
        for (String name : List.of("profile", "people.profile", "people#profile")) {
            assertLink(name, Map.of("id", 5), "/users/5", "user 5");
        }
    }

    @Test
    void theRestOfAPathIsTakenAsTheMethodGetsItOrWithoutItsSlash() {
        assertLink("download", Map.of("rest", "/a b/c.txt"), "/posts/files/a%20b/c.txt", "file /a b/c.txt");
        assertLink("download", Map.of("rest", "a b/c.txt"), "/posts/files/a%20b/c.txt", "file /a b/c.txt");
        assertLink("download", Map.of("rest", ""), "/posts/files", "file");
        assertLink("download", Map.of(), "/posts/files", "file");
        assertThatThrownBy(() -> server.links().path("download", Map.of("rest", "../../secret")))
                .isInstanceOf(LinkException.class);
    }

    @Test
    void theGivenValuesChooseAmongSeveralPaths() {
        assertLink("Posts::archive", Map.of(), "/posts/archive", "archive null");
        assertLink(
                "Posts::archive",
                Map.of("day", LocalDate.of(2025, 12, 24)),
                "/posts/archive/24.12.2025",
                "archive 2025-12-24");
    }

    @Test
    void regexesAreChecked() {
        assertLink("Posts::jar", Map.of("name", "a-b", "version", "1.2"), "/posts/jars/a-b-1.2.jar", "a-b 1.2");
        assertLink("Posts::tag", Map.of("tag-name", "c++"), "/posts/tags/c%2B%2B", "tag c++");
        assertThatThrownBy(() -> server.links().path("Posts::view", Map.of("id", 12345)))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("id");
    }

    @Test
    void aValueNeverAddsASegmentThatSpringWouldNotMatch() {
        assertThat(server.links().path("Posts::tag", Map.of("tag-name", "a/b"))).endsWith("/posts/tags/a%2Fb");
    }

    @Test
    void aWildcardCannotBeLinkedTo() {
        assertThatThrownBy(() -> server.links().path("Posts::wild")).isInstanceOf(LinkException.class);
    }

    @Test
    void inThymeleaf() {
        assertThat(server.get("/app/posts/menu", "Host: localhost").body())
                .contains(
                        "href=\"/app/posts/5\"",
                        "href=\"/app/posts/6?page=2\"",
                        "href=\"/app/posts/files/a%20b/c.txt\"",
                        "action=\"/app/posts/7\"",
                        "method=\"post\"",
                        "http://localhost/app/posts/8");
    }
}
