package io.leadrouter.internal.mvc.handler;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.mvc.signed.SignedRequestVerifier;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * Runs a route's middleware around Spring's own adapter for the method or function. It must come before any adapter of the
 * application, which would take a routed method too and run it unguarded.
 */
public final class RouteHandlerAdapter implements HandlerAdapter, PriorityOrdered {

    private final ActionInvoker adapters;
    private final Supplier<RouterSnapshot> snapshots;

    public RouteHandlerAdapter(ObjectProvider<HandlerAdapter> all, Supplier<RouterSnapshot> snapshots) {
        this.snapshots = snapshots;
        this.adapters = new ActionInvoker(SingletonSupplier.of(() -> all.orderedStream()
                .filter(adapter -> !(adapter instanceof RouteHandlerAdapter))
                .toList()));
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof RouteHandler.Routed;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        RouteHandler routeHandler = ((RouteHandler.Routed) handler).routeHandler();
        MatchResult match = Objects.requireNonNull(PathVariables.matchOf(request));
        // The dispatch that delivers an asynchronous result calls no action, and its link may have expired meanwhile.
        if (routeHandler.route.options().needsKeys() && !ServletRequests.deliversAsyncResult(request)) {
            confirm(request, match, routeHandler.route);
        }
        List<Object> middleware = routeHandler.middleware == null ? List.of() : routeHandler.middleware.get();
        return new MiddlewareChain(adapters, handler, middleware, request, response, match).proceed();
    }

    private void confirm(HttpServletRequest request, MatchResult match, TableRoute route) {
        try {
            if (!route.equals(match.route())) {
                throw new RejectedUrlException(403, "The request has been routed again");
            }
            SignedRequestVerifier.confirm(request, match, snapshots.get());
        } catch (RejectedUrlException refused) {
            // The links of the error page must not sign anything of this request.
            request.removeAttribute(RouteMatch.ATTRIBUTE);
            throw ServletRequests.asStatus(refused);
        }
    }

    /** Spring Framework 6 declares this and calls it for each GET; 7 does not. */
    @SuppressWarnings("unused")
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
