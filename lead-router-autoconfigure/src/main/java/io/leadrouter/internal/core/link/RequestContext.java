package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * What links need to know of the current request. Even after a forward, it describes the request that the browser sent.
 */
public interface RequestContext {

    String scheme();

    /** Returns the host that the client sent, normalized but not validated. */
    String host();

    int port();

    /** Returns the encoded context path, which is empty or starts with one slash. */
    String contextPath();

    /** The context path and the path of the servlet that serves the table, encoded; empty, or starting with one slash. */
    String prefix();

    /** The path after the context path; null if it matches nothing. */
    @Nullable
    DecodedPath pathInContext();

    /** The path after the prefix; null if it matches nothing, or belongs to another servlet. */
    @Nullable
    DecodedPath path();

    QueryString query();

    boolean hasQuery();

    /** Returns the match of the request as the browser sent it; null if no route of the table matched that. */
    @Nullable
    MatchResult sentMatch();

    /** The last match: after a forward, within an include and on an error page, that of the route which renders it. */
    @Nullable
    MatchResult dispatchedMatch();

    /** Returns {@link #sentMatch}, or else {@link #dispatchedMatch}; null if there is neither. */
    default @Nullable MatchResult match() {
        MatchResult sent = sentMatch();
        return sent != null ? sent : dispatchedMatch();
    }

    /** The controller method that answers, if one does. */
    @Nullable
    HandlerMethod handlerMethod();

    /** Whether an error page or the view of an exception handler is being rendered. */
    boolean isErrorPage();

    /** Whether the request has not reached the dispatcher, as in Spring Security's entry point and handlers. */
    boolean isInFilter();

    /** Notes a view name that redirects to a signed link, to which no model attribute may be added. */
    void noteSignedRedirect(String viewName);
}
