package io.leadrouter.internal.mvc.mapping;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.handler.RouteHandler;
import io.leadrouter.internal.mvc.handler.RouteHandlerAdapter;
import io.leadrouter.internal.mvc.request.MethodOverrideRequest;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.takeover.MappingTakeover;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Finds the route for a taken-over method that Spring's annotated mapping has handed to the dispatcher. That happens where
 * the mapping comes before the router's, is not the indexed one, or has an entry that the application made.
 */
public record TakeoverDispatch(
        MappingTakeover takeover, Supplier<RouteIntrospector> introspector, DispatcherServlets dispatcher)
        implements RouteHandlerAdapter.TakenOverMethods {

    @Override
    public boolean contains(HandlerMethod handler) {
        return takeover.actionOf(handler) != null;
    }

    @Override
    public @Nullable RouteHandler enter(HttpServletRequest request, HandlerMethod handler) throws Exception {
        ActionMethod action = takeover.actionOf(handler);
        if (action == null
                || !dispatcher.servesTable(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE))) {
            return null;
        }
        RoutingDecision decision = introspector.get().decision(request);
        TableRoute route = decision == null ? null : decision.route();
        ActionMethod routed = route == null ? null : route.actionMethod();
        if (routed != null && RouteTable.identity(routed).equals(RouteTable.identity(action))) {
            if (decision instanceof RoutingDecision.Refuse refused) {
                throw refused.cause();
            }
            if (decision instanceof RoutingDecision.Run run && !MethodOverrideRequest.isAstray(request, route)) {
                PathVariables.expose(request, run.match());
                return run.handler();
            }
        }
        if (takeover.mayRunWithoutRoute(action, request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))) {
            return null;
        }
        throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    }
}
