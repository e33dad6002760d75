package io.leadrouter.internal.mvc.mapping;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.annotatedindex.AnnotatedMethodMatch;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.handler.RouteHandler;
import io.leadrouter.internal.mvc.handler.RouteHandlerFactory;
import io.leadrouter.internal.mvc.handler.RouteRequestConditions;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/** Decides what becomes of a request: the one place that the handler mapping and security rules both ask. */
public final class RequestRouter {

    /** How much of a link's path may come from the request. More would leave the page's links no room for their own part. */
    private static final int MAX_INHERITED = DecodedPath.MAX_LENGTH / 2;

    /** A character of a request's path may take this many in a link. */
    private static final int LONGEST_ESCAPE = 9;

    private final Supplier<RouterSnapshot> snapshots;
    private final Supplier<OtherHandlerMappings> otherMappings;
    private final RouteHandlerFactory handlers;

    public RequestRouter(
            Supplier<RouterSnapshot> snapshots,
            Supplier<OtherHandlerMappings> otherMappings,
            RouteHandlerFactory handlers) {
        this.snapshots = snapshots;
        this.otherMappings = otherMappings;
        this.handlers = handlers;
    }

    /**
     * Returns null if neither the router nor an annotated method has an answer.
     *
     * @param rawPath from {@link ServletRequests#within}
     */
    @Nullable
    RoutingDecision decide(HttpServletRequest request, String rawPath) {
        if (ServletRequests.deliversAsyncResult(request)) {
            return resumed(request);
        }
        RouterSnapshot snapshot = snapshots.get();
        if (snapshot.table().routes().isEmpty()) {
            return null;
        }
        RoutingDecision uncontested = uncontested(request.getMethod(), rawPath, snapshot);
        if (uncontested != null) {
            return uncontested;
        }
        try {
            return contested(request, rawPath, snapshot);
        } finally {
            // Spring's conditions keep the accepted types there, and a forward may ask for others.
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
    }

    PathPrefixes prefixes() {
        return snapshots.get().baseUrl().prefixes();
    }

    /** The first route whose conditions the request meets, unless an annotated method answers it. */
    @Nullable
    TableRoute firstCandidate(HttpServletRequest request) {
        RouterSnapshot snapshot = snapshots.get();
        DecodedPath path = DecodedPath.parse(ServletRequests.within(request));
        RequestAddress address = path == null
                ? null
                : ServletRequests.address(request, path, snapshot.baseUrl().prefixes());
        return address == null || otherMappings.get().annotated().find(request, path) != null
                ? null
                : snapshot.matcher().fitting(address, HttpMethods.takers(request.getMethod())).stream()
                        .filter(route -> handlers.conditionsOf(route).fit(request))
                        .findFirst()
                        .orElse(null);
    }

    /** The second half of a request goes where the first went, even if its link has expired or the table has changed. */
    private @Nullable RoutingDecision resumed(HttpServletRequest request) {
        MatchResult first = PathVariables.matchOf(request);
        // An interceptor may have put its own map in the place of the path variables.
        boolean wasRouted = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                        instanceof PathVariables
                || request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof RouteHandler.Routed;
        return first != null && wasRouted ? run(first) : null;
    }

    /**
     * Most requests are for a route that asks nothing of them, at a path that no other handler can have. For these it
     * gives what {@link #contested} would, with less work; for all others, null.
     */
    private @Nullable RoutingDecision uncontested(String method, String rawPath, RouterSnapshot snapshot) {
        String below = snapshot.baseUrl().prefixes().belowBasePath(rawPath);
        if (below == null || rawPath.length() > MAX_INHERITED / LONGEST_ESCAPE) {
            return null;
        }
        try {
            MatchResult match = snapshot.matcher().matchAsItStands(method, below);
            if (match == null) {
                return null;
            }
            RouteHandler handler = handlers.of(match.route());
            OtherHandlerMappings others = otherMappings.get();
            return handlers.isUncontested(handler, others) && !others.mayHaveFile(rawPath)
                    ? new RoutingDecision.Run(match, handler)
                    : null;
        } catch (RuntimeException perhapsNotThisRoutesRequest) {
            // The general way meets it again, once it knows that the request is the router's.
            return null;
        }
    }

    private @Nullable RoutingDecision contested(HttpServletRequest request, String rawPath, RouterSnapshot snapshot) {
        OtherHandlerMappings others = otherMappings.get();
        DecodedPath path;
        try {
            path = DecodedPath.parse(rawPath);
        } catch (RejectedUrlException bad) {
            return others.annotated().comeClose(request, null) ? null : refuse(bad, null);
        }
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        RequestAddress address = path == null ? null : ServletRequests.address(request, path, prefixes);
        if (path == null || address == null) {
            return null;
        }
        AnnotatedMethodMatch annotated = others.annotated().find(request, path);
        if (annotated != null) {
            return new RoutingDecision.Yield(annotated);
        }
        RequestMatchCondition condition = new RequestMatchCondition(request, path, address, snapshot, others, handlers);
        try {
            String method = method(request);
            int base = prefixes.basePath().length();
            if ((base > 0 ? path.text().length() == base + 1 : rawPath.isEmpty())
                    || rawPath.startsWith("/;", rawPath.lastIndexOf('/'))) {
                return new MismatchHandler(request, path, snapshot, others, handlers.limits())
                        .decideOtherSpelling(method, address);
            }
            MatchResult match = match(snapshot.matcher(), method, address, condition, request);
            if (match == null && condition.preferred != null) {
                condition.stopNegotiating();
                match = match(snapshot.matcher(), method, address, condition, request);
            }
            if (match != null
                    && rawPath.length() > MAX_INHERITED / LONGEST_ESCAPE
                    && lengthInLinks(match) > MAX_INHERITED) {
                throw new RejectedUrlException(
                        RejectedUrlException.TOO_LONG,
                        "The values that links would inherit from the path are too long");
            }
            if (match != null) {
                return run(match.route().options().signed() ? match.withSignedQuery(condition.query()) : match);
            }
            if (condition.preflight != null || condition.yielded) {
                return condition.preflight == null ? null : run(condition.preflight);
            }
            return condition.unmet.isEmpty()
                    ? new MismatchHandler(request, path, snapshot, others, handlers.limits()).decide(method, address)
                    : refuseUnmet(request, path, condition.unmet, others);
        } catch (RejectedUrlException bad) {
            return refuse(bad, condition.reached);
        } catch (RuntimeException ofResolverOrCodec) {
            // Thrown at the dispatch, where advice sees it, even if a security rule has asked first.
            return new RoutingDecision.Refuse(ofResolverOrCodec, condition.reached);
        }
    }

    /** Weighs the routes that have the request's path and method together with such annotated methods, as Spring would. */
    private static @Nullable RoutingDecision refuseUnmet(
            HttpServletRequest request,
            DecodedPath path,
            List<RouteRequestConditions> unmet,
            OtherHandlerMappings others) {
        Exception refusal = RouteRequestConditions.refusal(
                Stream.concat(
                                others.annotated().closeOnes(request, path).stream()
                                        .map(RouteRequestConditions::new),
                                unmet.stream())
                        .toList(),
                request);
        // By itself, the annotated mapping would answer a request with an unmet header with 405 for its other methods.
        if (refusal == null && !others.annotated().methods(request, path).isEmpty()) {
            refusal = new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return refusal == null || others.serve(request, path) ? null : new RoutingDecision.Refuse(refusal, null);
    }

    private static @Nullable MatchResult match(
            RouteMatcher matcher,
            String method,
            RequestAddress address,
            RequestMatchCondition condition,
            HttpServletRequest request) {
        MatchResult match = method.equals("OPTIONS") || method.equals("TRACE")
                ? matcher.matchNamed(method, address, condition.forMethod(method))
                : matcher.match(method, address, condition.forMethod(method));
        // An error page is shown whatever method failed.
        return match == null && request.getDispatcherType() == DispatcherType.ERROR
                ? matcher.match("GET", address, condition.forMethod("GET"))
                : match;
    }

    private static int lengthInLinks(MatchResult match) {
        return match.inherited().values().stream()
                .mapToInt(
                        value -> PercentEncoding.VALUE.encode(value.toString()).length())
                .sum();
    }

    private static String method(HttpServletRequest request) {
        return CorsUtils.isPreFlightRequest(request)
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : request.getMethod();
    }

    private RoutingDecision run(MatchResult match) {
        return new RoutingDecision.Run(match, handlers.of(match.route()));
    }

    private static RoutingDecision refuse(RejectedUrlException bad, @Nullable TableRoute route) {
        return new RoutingDecision.Refuse(ServletRequests.asStatus(bad), route);
    }
}
