package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** What links need to know of the request that is being answered. It is the one that the browser sent, wherever it was forwarded. */
public interface RequestContext {

    String scheme();

    /** Normalized, but as the client sent it. */
    String host();

    int port();

    /** Encoded; empty, or starting with one slash. */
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

    /** Null if no route of the table took the request as the browser sent it. */
    @Nullable
    MatchResult sentMatch();

    /** The last match: after a forward, within an include and on an error page, that of the route which renders it. */
    @Nullable
    MatchResult dispatchedMatch();

    /** The first of these two; null if no route of the table has seen the request. */
    default @Nullable MatchResult match() {
        MatchResult sent = sentMatch();
        return sent != null ? sent : dispatchedMatch();
    }

    /** The controller method that answers, if one does. */
    @Nullable
    HandlerMethod handlerMethod();

    /** Whether an error page or the view of an exception handler is being rendered. */
    boolean isErrorPage();

    /** Notes a view name that redirects to a signed link, to which no model attribute may be added. */
    void noteSignedRedirect(String viewName);
}
