package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.ExpiredLinkException;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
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
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * Runs a route's middleware around Spring's own adapter for the method or function. It must come before any adapter of the
 * application, which would take a routed method too and run it unguarded.
 */
public final class RouteHandlerAdapter implements HandlerAdapter, PriorityOrdered {

    /** The methods that have routes, whose guards apply whichever mapping has found them. */
    public interface ListedMethods {

        boolean contains(HandlerMethod handler);

        /**
         * Puts the match of the method's route into the request. Returns null if the handler is not the route's after all.
         *
         * @throws Exception to refuse a request that no such route takes
         */
        @Nullable
        RouteHandler enter(HttpServletRequest request, HandlerMethod handler) throws Exception;
    }

    private final ActionInvoker adapters;
    private final ListedMethods listed;
    private final Supplier<RouterSnapshot> snapshots;

    public RouteHandlerAdapter(
            ObjectProvider<HandlerAdapter> all, Supplier<RouterSnapshot> snapshots, ListedMethods listed) {
        this.listed = listed;
        this.snapshots = snapshots;
        this.adapters = new ActionInvoker(
                SingletonSupplier.of(() -> all.orderedStream()
                        .filter(adapter -> !(adapter instanceof RouteHandlerAdapter))
                        .toList()),
                snapshots);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof RouteHandler.Routed
                || (handler instanceof HandlerMethod method && listed.contains(method));
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        RouteHandler routeHandler = handler instanceof RouteHandler.Routed routed
                ? routed.routeHandler()
                : listed.enter(request, (HandlerMethod) handler);
        if (routeHandler == null) {
            return adapters.adapterFor(handler).handle(request, response, handler);
        }
        if (routeHandler.middleware == null || handler instanceof RouteHandler.Routed) {
            return run(routeHandler, request, response, handler);
        }
        MiddlewareInterceptors passed = MiddlewareInterceptors.outsideChain(request, response, handler);
        try {
            return run(routeHandler, request, response, handler);
        } catch (Exception failed) {
            passed.failure = failed;
            throw failed;
        }
    }

    private @Nullable ModelAndView run(
            RouteHandler routeHandler, HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        MatchResult match = Objects.requireNonNull(PathVariables.matchOf(request));
        // The dispatch that delivers an asynchronous result calls no action, and its link may have expired meanwhile.
        if (routeHandler.route.options().needsKeys() && !ServletRequests.deliversAsyncResult(request)) {
            confirm(request, match, routeHandler.route);
        }
        if (routeHandler.route.answer() instanceof RouteTarget.Redirect) {
            request.setAttribute(RedirectHandler.BEFORE_MIDDLEWARE, match);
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
        } catch (ExpiredLinkException meanwhile) {
            request.removeAttribute(RouteMatch.ATTRIBUTE);
            throw meanwhile;
        }
    }

    /** Spring Framework 6 declares this and calls it for each GET; 7 does not. */
    @SuppressWarnings("unused")
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
