package io.leadrouter.security;

import io.leadrouter.Link;

/**
 * Says whether Spring Security would let the current user follow a link. It asks the application's own URL rules and method
 * security, runs no action and publishes no event. It does not see the application's own filters, interceptors and middleware. It is
 * always a bean; without Spring Security, all is allowed.
 *
 * <pre>{@code
 * if (access.of(links.to("admin.posts.index")) == LinkAccess.Verdict.ALLOWED) { ... }
 * }</pre>
 *
 * <p>Not meant to be implemented by applications.
 *
 * @since 0.3.0
 */
public interface LinkAccess {

    /** What the rules say. */
    enum Verdict {
        /** They let the user in. */
        ALLOWED,
        /** They refuse the user, or ask for a login. */
        REFUSED,
        /** Only the real request can tell, as when a rule reads the action's arguments, or the link leaves the application. */
        UNKNOWN
    }

    /**
     * Judges a link with GET, or with the first method of its route if that takes no GET.
     *
     * @throws io.leadrouter.LinkException if the link cannot be written
     */
    Verdict of(Link link);

    /**
     * Judges a request.
     *
     * @param url as it stands in a page: a path with the context path, a full URL, or one that is relative to the current request
     */
    Verdict of(String method, String url);
}
