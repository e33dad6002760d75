package io.leadrouter.internal.router;

import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import java.util.List;
import java.util.function.Supplier;

/**
 * A table that is about to be served, if it passes its checks.
 *
 * @param complete false if a mistake left routes out or changed them, so that a missing route means nothing
 * @param annotated the handlers outside the table that links can be made to
 * @param endpoints all that the application will serve with this table
 * @param unrouted the public methods of routed controllers that no route reaches
 */
public record TableCheckContext(
        RouteMatcher matcher,
        boolean complete,
        Supplier<RouteTable> annotated,
        Supplier<Endpoints> endpoints,
        Supplier<List<ProblemCollector.Problem>> unrouted) {

    public TableCheckContext(
            RouteMatcher matcher, boolean complete, Supplier<RouteTable> annotated, Supplier<Endpoints> endpoints) {
        this(matcher, complete, annotated, endpoints, List::of);
    }

    public RouteTable table() {
        return matcher.table();
    }
}
