package io.leadrouter.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A decision that was made before dispatching. It is kept for the dispatch, so that neither a reload nor a resolver can
 * send the request elsewhere after a security rule has looked at it. That holds for "no route" too: if another mapping
 * then declines after all, no unjudged action runs in its place.
 *
 * <p>It holds only while the request answers all that was asked of it in the same way. Spring Security's saved request,
 * for one, replaces the method and the headers.
 */
record PinnedDecision(RecordingRequest asked, @Nullable Decision decision) {

    private static final String ATTRIBUTE = PinnedDecision.class.getName();

    static PinnedDecision pin(HttpServletRequest request, Function<HttpServletRequest, @Nullable Decision> decide) {
        RecordingRequest asked = new RecordingRequest(request);
        PinnedDecision pinned = new PinnedDecision(asked, decide.apply(asked));
        request.setAttribute(ATTRIBUTE, pinned);
        return pinned;
    }

    static @Nullable PinnedDecision of(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof PinnedDecision pinned
                        && pinned.asked().isAnsweredAlikeBy(request)
                ? pinned
                : null;
    }
}
