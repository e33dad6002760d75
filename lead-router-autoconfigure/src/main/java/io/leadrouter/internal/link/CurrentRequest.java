package io.leadrouter.internal.link;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
import org.jspecify.annotations.Nullable;

/** What links need to know of the request that is being answered. */
public interface CurrentRequest {

    String scheme();

    /** Normalized, but as the client sent it. */
    String host();

    int port();

    /** The context path and the servlet path, encoded; empty, or starting with one slash. */
    String prefix();

    /** The path after the prefix; null if it matches nothing. */
    @Nullable
    DecodedPath path();

    Query query();

    /** Null if no route of the table took the request. */
    @Nullable
    Match match();
}
