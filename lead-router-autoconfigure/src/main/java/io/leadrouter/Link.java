package io.leadrouter;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.view.RedirectView;

/**
 * A target and its values. Links are immutable: each change gives a new one, and the text is written when it is asked
 * for, for the request of the calling thread.
 *
 * <pre>{@code
 * Link post = links.to("posts.view").with("id", 5);
 * post.fragment("comments").path();   // /posts/5#comments
 * return post.redirect();
 * }</pre>
 *
 * <p>{@code toString()} is {@link #path()}, and so throws for a link that cannot be written. In JSON, a link is
 * its {@link #url()}. Not meant to be implemented by applications.
 */
public interface Link {

    /**
     * Sets a parameter. One that the route does not use goes to the query. Null stands for no value, and clears one
     * that the link would inherit from the current request.
     */
    Link with(String name, @Nullable Object value);

    /** Sets several parameters. */
    Link with(Map<String, ?> params);

    /**
     * Fills the route's variables from an object: each from the getter, record accessor, public field or map key of
     * its name. An entity fills its own variable and those of its parents. Nothing else is read. Parameters that are set win, and a null property counts as none.
     *
     * @since 0.2.0
     */
    Link from(Object source);

    /**
     * Puts this link on another host, so that {@link #path()} and {@link #url()} both start with the origin. A route
     * with a host or a scheme of its own must accept it.
     *
     * @param origin such as {@code https://other.example} or {@code http://localhost:8081}
     * @throws LinkException if the text is no origin
     * @since 0.2.0
     */
    Link origin(String origin);

    /** Sets a query parameter, whatever the route's variables are called. A collection repeats the key; null removes it. */
    Link query(String name, @Nullable Object value);

    /**
     * Drops the query that the link has so far: its own, that of the current page, and the persisted parameters. What the route
     * itself needs stays, such as a sealed value or a signature.
     *
     * @since 0.4.0
     */
    Link withoutQuery();

    /** Sets the text after {@code #}. */
    Link fragment(String fragment);

    /** Makes a link to a signed route stop working this long after it is written. */
    Link expiresIn(Duration lifetime);

    /**
     * The path with context path, query and fragment; a full URL if the route is on another host or scheme.
     *
     * @throws LinkException if no link routes back to these values
     */
    String path();

    /**
     * The full URL. Its origin comes from the route, then {@code lead.router.base-url}, then the request.
     *
     * @throws LinkException if no link routes back to these values, or no origin is known
     */
    String url();

    /**
     * {@link #url()} as a {@code URI}, as for {@code ResponseEntity.created}.
     *
     * @throws LinkException as {@link #url()} does
     * @since 0.4.0
     */
    default URI uri() {
        return URI.create(url());
    }

    /**
     * A view that redirects to {@link #path()} and keeps flash attributes.
     *
     * @throws LinkException if no link routes back to these values
     */
    RedirectView redirect();

    /**
     * The view name {@code redirect:...} for a controller that returns a {@code String}. It has no context path, since
     * Spring adds that.
     *
     * @throws LinkException if no link routes back to these values
     * @since 0.2.0
     */
    String redirectName();

    /**
     * The route that these values choose.
     *
     * @throws LinkException if there is none
     */
    Route route();

    /**
     * Whether the link can be written and leads to its own route, rather than to an earlier route, an annotated
     * controller, a static file or another servlet. A sign-up form can so refuse the user name {@code about}.
     *
     * @throws LinkException if the target is unknown
     */
    boolean isReachable();
}
