package io.leadrouter;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * A request has followed a signed link after its time. It is a 403 unless a {@code @ControllerAdvice} handles it, as to offer
 * a new link. The link was genuine, so its values can be trusted.
 *
 * @since 0.4.0
 */
public final class ExpiredLinkException extends ResponseStatusException {

    private static final long serialVersionUID = 1L;

    private final transient Route route;
    private final transient Map<String, Object> params;

    /** Takes the link's route and values. */
    public ExpiredLinkException(Route route, Map<String, Object> params) {
        super(HttpStatus.FORBIDDEN, "The link has expired");
        this.route = route;
        this.params = Collections.unmodifiableMap(new LinkedHashMap<>(params));
    }

    /** The route that the link leads to. */
    public Route route() {
        return route;
    }

    /** The link's variables and query parameters, as texts or lists of texts. Sealed ones are in plain. */
    public Map<String, Object> params() {
        return params;
    }
}
