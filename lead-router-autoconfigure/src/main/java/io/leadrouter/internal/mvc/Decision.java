package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.table.TableRoute;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;

/** What the router does with a request that is its own. */
sealed interface Decision {

    /** The route that the request is for, if it got that far. */
    default @Nullable TableRoute route() {
        return null;
    }

    /** The route's handler runs. */
    record Run(Match match, RouteHandler handler) implements Decision {
        @Override
        public TableRoute route() {
            return match.route();
        }
    }

    /** The router answers by itself, with a redirect or with {@code Allow}. */
    record Answer(HttpRequestHandler handler) implements Decision {}

    /** The request is refused with one of Spring's own exceptions, which advice and problem details know. */
    record Refuse(Exception cause, @Nullable TableRoute route) implements Decision {}
}
