package io.leadrouter;

/**
 * Declares routes in Java. Beans of this type add their routes after those of the YAML, in {@code @Order}.
 *
 * <pre>{@code
 * RouteConfigurer blogRoutes() {
 *     return routes -> routes.get("/posts/{id}").to("Posts::view");
 * }
 * }</pre>
 */
@FunctionalInterface
public interface RouteConfigurer {

    /** Declares the routes. It runs again at each {@link Router#reload()}. */
    void configure(Routes routes);
}
