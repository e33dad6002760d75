package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.table.TableRoute;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;

/** What the router does with a request that is its own. */
sealed interface Decision {

    /** The route's handler runs. */
    record Run(Match match) implements Decision {}

    /** The router answers by itself, with a redirect or with {@code Allow}. */
    record Answer(HttpRequestHandler handler) implements Decision {}

    /**
     * The request is refused with one of Spring's own exceptions, which advice and problem details know.
     *
     * @param route the route that the request was for, if it got that far
     */
    record Refuse(Exception cause, @Nullable TableRoute route) implements Decision {}
}
