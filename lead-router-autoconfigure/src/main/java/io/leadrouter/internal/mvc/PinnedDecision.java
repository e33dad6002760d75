package io.leadrouter.internal.mvc;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decision that was made before dispatching. It is kept for the dispatch, so that neither a reload nor a resolver can
 * send the request elsewhere after a security rule has looked at it. That holds for "no route" too: if another mapping
 * then declines after all, no unjudged action runs in its place.
 *
 * @param request what identifies the request that it was made for
 */
record PinnedDecision(List<Object> request, @Nullable Decision decision) {

    private static final String ATTRIBUTE = PinnedDecision.class.getName();

    static PinnedDecision pin(HttpServletRequest request, @Nullable Decision decision) {
        PinnedDecision pinned = new PinnedDecision(identity(request), decision);
        request.setAttribute(ATTRIBUTE, pinned);
        return pinned;
    }

    static @Nullable PinnedDecision of(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof PinnedDecision pinned
                        && pinned.request().equals(identity(request))
                ? pinned
                : null;
    }

    private static List<Object> identity(HttpServletRequest request) {
        return Arrays.asList(
                request.getDispatcherType(),
                request.getMethod(),
                request.getScheme(),
                request.getServerName(),
                request.getRequestURI(),
                request.getQueryString(),
                request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI));
    }
}
