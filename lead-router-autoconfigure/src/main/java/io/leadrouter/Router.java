package io.leadrouter;

import io.leadrouter.internal.router.DefaultRouter;
import java.util.List;
import java.util.Optional;

/**
 * A route table that works both ways: from a request to a route, and from a name to a link.
 *
 * <p>An application gets its router as a bean. Without a Spring context:
 *
 * <pre>{@code
 * Router router = Router.of(routes -> routes.get("/posts/{id}").name("post"));
 * router.match("GET", "/posts/5").orElseThrow().params();   // {id=5}
 * router.links().path("post", Map.of("id", 5));             // /posts/5
 * }</pre>
 *
 * <p>Routers are thread-safe. Later releases may add methods, so applications should not implement this interface.
 */
public interface Router {

    /**
     * Builds a router that needs no Spring context.
     *
     * @throws RouteConfigurationException with every mistake in the routes
     */
    static Router of(RouteConfigurer configurer) {
        return DefaultRouter.standalone(configurer);
    }

    /**
     * Finds the first route that accepts a request. The URL is an encoded path, or an absolute URL, which routes with
     * a host need. If it starts with the context path, the servlet path or {@code base-path}, as links do, these are
     * removed. A route that names no method accepts each, also OPTIONS and TRACE, for which a server would not run it;
     * {@link #explain} tells who really answers. The query is ignored, so no signature is checked. A malformed URL
     * matches nothing, and {@link #explain} says why.
     */
    Optional<RouteMatch> match(String method, String url);

    /**
     * Says who answers a request, be it a route, an annotated method or a static file, and why each route or method that
     * came close did not take it. Unlike {@link #match}, it judges {@code params} conditions by the URL's query.
     */
    Explanation explain(String method, String url);

    /** All routes in the order in which they are tried, with resources and conventions expanded. */
    List<Route> routes();

    /**
     * One description for each pattern of each {@code @RequestMapping} method, sorted by pattern. They are not in the table,
     * so {@link #routes()}, {@link #route} and {@link #match} leave them out.
     */
    List<Route> annotatedRoutes();

    /** The route of this name; the first one, where several share an automatic name. */
    Optional<Route> route(String name);

    /** Makes links to this router's routes. */
    LinkGenerator links();

    /**
     * Reads included files and configurers again, and swaps the table in one step.
     *
     * @throws RouteConfigurationException if the new routes have mistakes; the old table then stays
     */
    void reload();
}
