package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a request ends once its redirects are followed.
 *
 * @param endpoint null if no known endpoint answers
 * @param request the last of the requests
 * @param values the texts that the endpoint gets from the path, the host, its defaults, and the query that redirects wrote
 * @param redirects the redirect routes on the way
 * @param sent the request that each of those got
 * @param otherEnding whether the router added or removed a trailing slash on the way
 */
record LockedAnswer(
        Kind kind,
        @Nullable Endpoint endpoint,
        ExampleRequest request,
        Map<String, List<String>> values,
        List<Endpoint> redirects,
        List<ExampleRequest> sent,
        boolean otherEnding) {

    enum Kind {
        ANSWERED,
        UNANSWERED,
        /** A redirect to a route cannot write its link, and gives a 404. */
        NO_LINK,
        /** Spring refuses the request's API version, or its lack of one. */
        WRONG_VERSION,
        OTHER_SITE,
        LOOP
    }

    /** The endpoint that has the first URL. */
    @Nullable
    Endpoint first() {
        return redirects.isEmpty() ? endpoint : redirects.get(0);
    }
}
