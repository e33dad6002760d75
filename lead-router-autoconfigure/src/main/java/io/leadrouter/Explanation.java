package io.leadrouter;

import java.util.List;
import java.util.Optional;

/**
 * What the router does with a request, and why. {@code toString()} gives all of it as lines for a log:
 *
 * <pre>
 * GET /posts/abc: no route matches
 *   posts.view /posts/{id:\d+} (application.yml:4): "abc" does not match \d+, the regex of id
 * </pre>
 *
 * <p>Not meant to be implemented by applications.
 */
public interface Explanation {

    /** The same as {@link Router#match} gives. */
    Optional<RouteMatch> match();

    /**
     * Who really answers, with the values from the path. This differs from {@link #match()} where an annotated method, a
     * static file or another handler comes first, and where the query fails the {@code params} of a route.
     */
    Optional<RouteMatch> answeredBy();

    /** The outcome in one line. */
    String summary();

    /** The routes that came close, in table order. */
    List<NearMiss> nearMisses();

    /** The annotated methods that came close. */
    List<NearMiss> annotatedNearMisses();

    /** A route that came close. */
    interface NearMiss {

        /** The route. */
        Route route();

        /** Why it did not take the request, as a sentence for a developer. */
        String reason();
    }
}
