package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.listing.ListedAction;
import io.leadrouter.internal.mvc.listing.ListedRoutes;
import io.leadrouter.internal.mvc.request.MethodOverrideRequest;
import io.leadrouter.internal.mvc.request.PathVariables;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Finds the route for an action that Spring's annotated mapping has handed to the dispatcher. That happens where the mapping
 * comes before the router's, is the application's own, or has an entry that the application made.
 */
public record ListedDispatch(
        ListedRoutes listed, Supplier<RouteIntrospector> introspector, DispatcherServlets dispatcher)
        implements RouteHandlerAdapter.ListedMethods {

    @Override
    public boolean contains(HandlerMethod handler) {
        return listed.actionOf(handler) != null;
    }

    @Override
    public @Nullable RouteHandler enter(HttpServletRequest request, HandlerMethod handler) throws Exception {
        ListedAction action = listed.actionOf(handler);
        if (action == null
                || !dispatcher.servesTable(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE))) {
            return null;
        }
        RoutingDecision decision =
                RouteCondition.isDeclined(request) ? null : introspector.get().decision(request);
        TableRoute route = decision == null ? null : decision.route();
        ActionMethod routed = route == null ? null : route.actionMethod();
        if (routed != null && routed.key().equals(action.action().key())) {
            if (decision instanceof RoutingDecision.Refuse refused) {
                throw refused.cause();
            }
            if (decision instanceof RoutingDecision.Run run && !MethodOverrideRequest.isAstray(request, route)) {
                PathVariables.expose(request, run.match());
                return run.handler();
            }
        }
        if (action.mayRunWithoutRoute(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))) {
            return null;
        }
        throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    }
}
