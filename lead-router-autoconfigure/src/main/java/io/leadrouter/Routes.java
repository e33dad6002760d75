package io.leadrouter;

import java.util.Map;

/**
 * The list that routes are declared into, in the order in which they will be tried. It says all that YAML can:
 *
 * <pre>{@code
 * routes.get("/").to("Pages::home").name("home");
 * routes.group().prefix("[/{locale:en|de}]").persist("locale").routes(site -> {
 *     site.resources("posts").only("index", "show");
 *     site.get("/about").view("about").name("about");
 * });
 * }</pre>
 *
 * <p>Mistakes do not throw here: they are reported together, each with its line, when the table is built. Not meant to
 * be implemented by applications.
 */
public interface Routes {

    /** Declares a route for any method. */
    RouteSpec bind(String template);

    /** Declares a route for GET, and so for HEAD. */
    default RouteSpec get(String template) {
        return bind(template).methods("GET");
    }

    /** Declares a route for POST. */
    default RouteSpec post(String template) {
        return bind(template).methods("POST");
    }

    /** Declares a route for PUT. */
    default RouteSpec put(String template) {
        return bind(template).methods("PUT");
    }

    /** Declares a route for PATCH. */
    default RouteSpec patch(String template) {
        return bind(template).methods("PATCH");
    }

    /** Declares a route for DELETE. */
    default RouteSpec delete(String template) {
        return bind(template).methods("DELETE");
    }

    /**
     * Declares a route with a template for each locale, under one name and with a fixed, persisted {@code locale}. A
     * link that knows no locale takes the map's first, so give a map that keeps its order.
     */
    RouteSpec paths(Map<String, String> templatesByLocale);

    /** Opens a group, whose settings apply to the routes in it. */
    GroupSpec group();

    /** Opens a group that takes the settings of a scope and puts {@code name.} before the names of its routes. */
    GroupSpec scope(String name);

    /** Defines a scope, as {@code lead.router.scopes.NAME} does. Where both set a key, the property wins. */
    ScopeSpec defineScope(String name);

    /**
     * Declares those of {@code index}, {@code add}, {@code create}, {@code show}, {@code edit}, {@code update} and
     * {@code delete} that the controller has: {@code posts} stands for {@code PostsController}.
     */
    ResourcesSpec resources(String name);

    /**
     * As {@link #resources}, for a single thing without an id and without {@code index}: {@code account} stands for
     * {@code AccountController}.
     *
     * @since 0.4.0
     */
    ResourcesSpec resource(String name);

    /** Splices in the {@code routes} of a YAML resource, or of all that a pattern finds, in name order. */
    void include(String location);

    /** Lets the {@link RouteStrategy} bean of this name declare routes here. */
    void strategy(String name, Map<String, ?> options);
}
