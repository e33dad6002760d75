package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.request.RecordingRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/**
 * A decision that was made before dispatching. It is kept for the dispatch, so that neither a reload nor a resolver can
 * send the request elsewhere after a security rule has looked at it. That holds for "no route" too: if another mapping
 * then declines after all, no unjudged action runs in its place.
 *
 * <p>It holds only while the request answers all that was asked of it in the same way. Spring Security's saved request,
 * for one, replaces the method and the headers.
 */
record CachedDecision(RecordingRequest asked, @Nullable RoutingDecision decision) {

    private static final String ATTRIBUTE = CachedDecision.class.getName();

    static CachedDecision pin(
            HttpServletRequest request, Function<HttpServletRequest, @Nullable RoutingDecision> decide) {
        RecordingRequest asked = new RecordingRequest(request);
        CachedDecision cached = new CachedDecision(asked, decide.apply(asked));
        request.setAttribute(ATTRIBUTE, cached);
        return cached;
    }

    static @Nullable CachedDecision of(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof CachedDecision cached
                        && cached.asked().isAnsweredAlikeBy(request)
                ? cached
                : null;
    }

    /**
     * Returns the decision for a request as it was before the dispatcher resolved its parts, which may have added
     * parameters.
     */
    static @Nullable CachedDecision beforeMultipart(HttpServletRequest request) {
        return request instanceof MultipartHttpServletRequest && request instanceof ServletRequestWrapper resolved
                ? of((HttpServletRequest) resolved.getRequest())
                : null;
    }

    @Nullable
    TableRoute route() {
        return decision == null ? null : decision.route();
    }
}
