package com.example.blog;

import static io.leadrouter.test.RouteAssertions.assertThat;

import com.example.blog.links.BlogLinks;
import io.leadrouter.Router;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.env.Environment;

@SpringBootTest
class RoutesTest {

    @Autowired
    Router router;

    @Autowired
    BlogLinks links;

    @Test
    void everyRouteRoutesBack() {
        assertThat(router).routesBack();
    }

    @Test
    void noUrlIsBroken() {
        assertThat(router).keepsUrlsOf("routes.lock");
    }

    @Test
    void onlyTheSiteIsOpenToVisitors() {
        assertThat(router)
                .isOpenOnlyAt(
                        "home",
                        "about",
                        "login",
                        "logout",
                        "posts.*",
                        "comments.create",
                        "subscriptions.*",
                        "GET /articles/**",
                        "GET /*.css",
                        "GET /*.svg",
                        "GET /webjars/**",
                        "/error");
    }

    @Test
    void theExportedLinksAreCurrent(@Autowired Environment environment) {
        assertThat(router).hasCurrentExports(environment);
    }

    @Test
    void theArchiveTakesAYearAndAMonth() {
        assertThat(router).request("GET", "/archive").reaches("Posts::archive").withParams(Map.of("locale", "en"));
        assertThat(router)
                .request("GET", "/archive/2026/12")
                .reaches("Posts::archive")
                .withParams(Map.of("locale", "en", "year", 2026, "month", 12));
        assertThat(router).request("GET", "/archive/2026/13").reachesNothing();
        assertThat(links.postsArchive(with -> with.year(2026).page(2))).hasPath("/archive/2026?page=2");
    }

    @Test
    void aPostMayBeTitledLikeAFormBelowIt() {
        assertThat(router)
                .request("GET", "/posts/5/comments")
                .reaches("posts.show")
                .withParam("slug", "comments");
        assertThat(router).request("POST", "/posts/5/comments").reaches("comments.create");
    }
}
