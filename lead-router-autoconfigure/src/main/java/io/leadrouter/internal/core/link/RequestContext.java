package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import org.jspecify.annotations.Nullable;

/** What links need to know of the request that is being answered. */
public interface RequestContext {

    String scheme();

    /** Normalized, but as the client sent it. */
    String host();

    int port();

    /** The context path and the servlet path, encoded; empty, or starting with one slash. */
    String prefix();

    /** The path after the prefix; null if it matches nothing. */
    @Nullable
    DecodedPath path();

    QueryString query();

    /** Null if no route of the table took the request. */
    @Nullable
    MatchResult match();
}
