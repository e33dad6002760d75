package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.request.MethodOverrideRequest;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Tells filters, such as Spring Security's, what the router will do with a request that has not been dispatched yet. */
public final class RouteIntrospector implements RouteCondition.RouteLookup {

    /** Marks a request with which the router asks the mappings before it. One of them may be Spring's, which asks back. */
    private static final String ASKING = RouteIntrospector.class.getName() + ".ASKING";

    @SuppressWarnings(
            "StaticAssignmentOfThrowable") // It is never thrown, and a stack trace for each link would be slow.
    private static final RuntimeException NEVER_DISPATCHED = new ResponseStatusException(HttpStatus.FORBIDDEN);

    private final RequestRouter router;
    private final Supplier<RouterSnapshot> snapshots;
    private final Supplier<OtherHandlerMappings> otherMappings;
    private final DispatcherServlets dispatcher;

    public RouteIntrospector(
            RequestRouter router,
            Supplier<RouterSnapshot> snapshots,
            Supplier<OtherHandlerMappings> otherMappings,
            DispatcherServlets dispatcher) {
        this.router = router;
        this.snapshots = snapshots;
        this.otherMappings = otherMappings;
        this.dispatcher = dispatcher;
    }

    /** Returns the route that will take the request. The dispatch keeps to this answer. */
    @Override
    public @Nullable TableRoute route(HttpServletRequest request) {
        if (DispatcherServlets.isMadeUp(request)) {
            return routeOfMadeUp(request);
        }
        RoutingDecision decision = decision(request);
        return decision == null ? null : decision.route();
    }

    /** Makes rules by name and the handler mapping take a request for one to a route, or to none, without running any resolver. */
    public static void assume(HttpServletRequest neverDispatched, @Nullable TableRoute route) {
        CachedDecision.pin(
                neverDispatched, request -> route == null ? null : new RoutingDecision.Refuse(NEVER_DISPATCHED, route));
    }

    @Override
    public boolean answers(HttpServletRequest request) {
        RoutingDecision decision = DispatcherServlets.isMadeUp(request) ? null : decision(request);
        return decision != null && !(decision instanceof RoutingDecision.Yield);
    }

    @Nullable
    RoutingDecision decision(HttpServletRequest request) {
        if (request.getAttribute(ASKING) != null) {
            return null;
        }
        CachedDecision cached = CachedDecision.of(request);
        return (cached != null ? cached : CachedDecision.pin(request, this::decide)).decision();
    }

    private @Nullable RoutingDecision decide(HttpServletRequest request) {
        HttpServletRequest preview = asTheRouterGetsIt(request);
        return preview == null ? null : router.decide(preview, ServletRequests.within(preview));
    }

    /**
     * Whether a form's {@code _method} may take effect. It may not if an earlier filter has asked Spring's mapping about the
     * POST, since that filter's verdict was not about this method.
     */
    boolean allowsOverride(HttpServletRequest post, HttpServletRequest changed) {
        TableRoute route = firstCandidate(changed);
        return route != null && MethodOverrideRequest.mayReach(route) && CachedDecision.of(post) == null;
    }

    /**
     * Returns the route that would get the request first. No codec or resolver is asked, since they may need what later
     * filters set up.
     */
    private @Nullable TableRoute firstCandidate(HttpServletRequest request) {
        try {
            HttpServletRequest preview = asTheRouterGetsIt(request);
            return preview == null ? null : router.firstCandidate(preview);
        } catch (RejectedUrlException refusedLater) {
            return null;
        }
    }

    /** Returns a copy of the request as the router will get it, or null if the request will not reach the router. */
    private @Nullable HttpServletRequest asTheRouterGetsIt(HttpServletRequest request) {
        HttpServletRequest preview = snapshots.get().table().routes().isEmpty() ? null : dispatcher.preview(request);
        if (preview == null) {
            return null;
        }
        dispatcher.noteApiVersion(preview);
        preview.setAttribute(ASKING, true);
        return otherMappings.get().takeFirst(preview) ? null : preview;
    }

    /**
     * Returns the route for a made-up request, which has only a URL and a method. The host is that of the current page.
     */
    private @Nullable TableRoute routeOfMadeUp(HttpServletRequest madeUp) {
        RouterSnapshot snapshot = snapshots.get();
        String method = Objects.requireNonNullElse(madeUp.getMethod(), "GET");
        // The context path of such a request is made up too.
        String url = madeUp.getRequestURI().substring(madeUp.getContextPath().length());
        try {
            RequestAddress address =
                    RequestAddress.parse(snapshot.baseUrl().prefixes().strip(dispatcher.contextPath() + url));
            DecodedPath path = address == null
                    ? null
                    : DecodedPath.parse(snapshot.baseUrl()
                            .prefixes()
                            .withBasePath(address.path().encoded()));
            if (path == null) {
                return null;
            }
            String host = snapshot.baseUrl().host(ServletRequestContext.ofThisThread(""));
            ExampleRequest example = ExampleRequest.of(
                    method,
                    new RequestAddress(null, host, path),
                    UrlConditions.queryOf(madeUp.getQueryString() == null ? url : "?" + madeUp.getQueryString()));
            Endpoints endpoints = snapshot.endpoints();
            Endpoint winner = endpoints
                    .selectByUrl(example, endpoint -> endpoints.accepts(endpoint, example))
                    .winner();
            return winner != null && winner.kind() == Endpoint.Kind.ROUTE ? winner.route() : null;
        } catch (RejectedUrlException refused) {
            return null;
        }
    }

    /** Whether a PUT, PATCH or DELETE route that allows {@code _method} has the request's path. It reads no parameter. */
    boolean mayOverrideMethod(HttpServletRequest request) {
        RouterSnapshot snapshot = snapshots.get();
        HttpServletRequest preview = snapshot.table().routes().isEmpty() ? null : dispatcher.preview(request);
        try {
            DecodedPath path = preview == null ? null : DecodedPath.parse(ServletRequests.within(preview));
            RequestAddress address = path == null
                    ? null
                    : ServletRequests.address(request, path, snapshot.baseUrl().prefixes());
            return address != null
                    && snapshot.matcher().fitting(address, HttpMethods.bits(Set.copyOf(HttpMethods.HIDDEN))).stream()
                            .anyMatch(route -> route.options().methodOverride());
        } catch (RejectedUrlException refusedLater) {
            return false;
        }
    }

    /** Returns null if there is no base-url. */
    @Nullable
    String originOfBaseUrl() {
        return snapshots.get().baseUrl().ownOrigin();
    }
}
