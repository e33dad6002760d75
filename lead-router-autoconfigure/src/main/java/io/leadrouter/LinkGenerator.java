package io.leadrouter;

import java.util.Map;

/**
 * Makes links from the route table. A link routes back to the values it was made from, or making it throws a {@link
 * LinkException}.
 *
 * <pre>{@code
 * links.path("posts.view", Map.of("id", 5));                      // /posts/5
 * links.to("Posts::view").with("id", 5).query("page", 2).url();   // https://example.com/posts/5?page=2
 * }</pre>
 *
 * <p>A target is a name ({@code admin.posts.show}) or an action ({@code admin.Posts::show}). A leading dot stands for
 * the scope of the current request, and a dot alone for the current page with its parameters and query. Not meant to be
 * implemented by applications.
 */
public interface LinkGenerator {

    /** Starts a link. The target is looked up when the link is written. */
    Link to(String target);

    /** The same as {@code to(target).with(params).path()}. */
    String path(String target, Map<String, ?> params);

    /** The same as {@code to(target).path()}. */
    default String path(String target) {
        return path(target, Map.of());
    }

    /** The same as {@code to(target).with(params).url()}. */
    default String url(String target, Map<String, ?> params) {
        return to(target).with(params).url();
    }

    /** The same as {@code to(target).url()}. */
    default String url(String target) {
        return to(target).url();
    }
}
