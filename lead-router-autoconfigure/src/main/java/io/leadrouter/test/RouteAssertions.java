package io.leadrouter.test;

import io.leadrouter.Link;
import io.leadrouter.Router;

/**
 * Assertions on routes and links. They need AssertJ, and can be imported next to its own {@code assertThat}.
 *
 * <pre>{@code
 * assertThat(router).request("GET", "/posts/5").reaches("Posts::view").withParam("id", 5);
 * assertThat(links.to("posts.view").with("id", 5)).hasPath("/posts/5");
 * assertThat(router).routesBack();
 * assertThat(router).hasCurrentExports(environment);
 * }</pre>
 */
public final class RouteAssertions {

    private RouteAssertions() {}

    /** Starts assertions on a route table. */
    public static RouterAssert assertThat(Router router) {
        return new RouterAssert(router);
    }

    /** Starts assertions on a link. */
    public static LinkAssert assertThat(Link link) {
        return new LinkAssert(link);
    }
}
