package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;

/** What the router does with a request. */
sealed interface RoutingDecision {

    /** Returns the route that the request is for, or null if none was chosen. */
    default @Nullable TableRoute route() {
        return null;
    }

    /** The route's handler runs. */
    record Run(MatchResult match, RouteHandler handler) implements RoutingDecision {
        @Override
        public TableRoute route() {
            return match.route();
        }
    }

    /** An annotated method answers. */
    record Yield(RegisteredMethod method) implements RoutingDecision {}

    /** The router answers by itself, with a redirect or with {@code Allow}. */
    record Answer(HttpRequestHandler handler) implements RoutingDecision {}

    /** The request is refused with one of Spring's own exceptions, which advice and problem details know. */
    record Refuse(Exception cause, @Nullable TableRoute route) implements RoutingDecision {}
}
