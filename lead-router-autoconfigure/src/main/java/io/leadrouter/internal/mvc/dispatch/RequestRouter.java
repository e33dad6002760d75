package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.conditions.RouteRequestConditions;
import io.leadrouter.internal.core.match.HandlerSelector;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.dispatch.RequestCandidates.RouteSearch;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/**
 * Turns the choice of the {@link HandlerSelector} into a {@link RoutingDecision} for a real request. The handler
 * mapping and security rules both ask this class.
 */
public final class RequestRouter {

    /**
     * The most characters that a link may inherit from the request's path. More would leave no room for the link's own
     * part.
     */
    private static final int MAX_INHERITED = DecodedPath.MAX_LENGTH / 2;

    /** The most characters that one character of a request's path takes in a link: {@code €} is {@code %E2%82%AC}. */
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

    OtherHandlerMappings otherMappings() {
        return otherMappings.get();
    }

    PathPrefixes prefixes() {
        return snapshots.get().baseUrl().prefixes();
    }

    /** Returns the first route whose conditions the request meets. Its signature, codecs and resolver are not asked. */
    @Nullable
    TableRoute firstCandidate(HttpServletRequest request) {
        RouterSnapshot snapshot = snapshots.get();
        String rawPath = ServletRequests.within(request);
        DecodedPath path = DecodedPath.parse(rawPath);
        RequestAddress address = path == null
                ? null
                : ServletRequests.address(request, path, snapshot.baseUrl().prefixes());
        if (path == null
                || address == null
                || isOtherSpelling(rawPath, path, snapshot.baseUrl().prefixes())) {
            return null;
        }
        RequestCandidates candidates = new RequestCandidates(
                request, path, address, snapshot, otherMappings.get(), RouteSearch.CONDITIONS_ONLY);
        HandlerSelector<TableRoute> selector =
                new HandlerSelector<>(candidates, handlers.conditionsFor(request), address.path());
        selector.select(request.getMethod(), false);
        return selector.route();
    }

    /**
     * Sends an async dispatch to the route of the first dispatch, even if its link has expired or the table has
     * changed.
     */
    private @Nullable RoutingDecision resumed(HttpServletRequest request) {
        MatchResult first = PathVariables.matchOf(request);
        // An interceptor may have put its own map in the place of the path variables.
        boolean wasRouted = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                        instanceof PathVariables
                || request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof RouteHandler.Routed;
        return first != null && wasRouted ? run(first) : null;
    }

    /**
     * The fast path for most requests: the route has no conditions, and no other handler can have the path. Returns
     * what {@link #contested} would, or null for any other request.
     */
    private @Nullable RoutingDecision uncontested(String method, String rawPath, RouterSnapshot snapshot) {
        String below = snapshot.baseUrl().prefixes().belowBasePath(rawPath);
        if (below == null || rawPath.length() > MAX_INHERITED / LONGEST_ESCAPE) {
            return null;
        }
        try {
            MatchResult match = snapshot.matcher().matchUndecoded(method, below);
            if (match == null) {
                return null;
            }
            RouteHandler handler = handlers.of(match.route());
            OtherHandlerMappings others = otherMappings.get();
            return handlers.isUncontested(handler, others) && !others.mayHaveFile(rawPath)
                    ? new RoutingDecision.Run(match, handler)
                    : null;
        } catch (RuntimeException perhapsNotThisRoutesRequest) {
            // contested() throws this again, once it knows that the request is for a route.
            return null;
        }
    }

    private @Nullable RoutingDecision contested(HttpServletRequest request, String rawPath, RouterSnapshot snapshot) {
        OtherHandlerMappings others = otherMappings.get();
        DecodedPath path;
        try {
            path = DecodedPath.parse(rawPath);
        } catch (RejectedUrlException bad) {
            return others.annotated().hasPartialMatch(request, null) ? null : refuse(bad, null);
        }
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        RequestAddress address = path == null ? null : ServletRequests.address(request, path, prefixes);
        if (path == null || address == null) {
            return null;
        }
        boolean otherSpelling = isOtherSpelling(rawPath, path, prefixes);
        RequestCandidates candidates = new RequestCandidates(
                request, path, address, snapshot, others, otherSpelling ? RouteSearch.NONE : RouteSearch.FULL);
        HandlerSelector<TableRoute> selector =
                new HandlerSelector<>(candidates, handlers.conditionsFor(request), address.path());
        String method = method(request);
        try {
            return switch (selector.select(method, request.getDispatcherType() == DispatcherType.ERROR)) {
                case ANNOTATED_METHOD -> new RoutingDecision.Yield(Objects.requireNonNull(candidates.annotated));
                case ROUTE -> run(checkInheritedLength(Objects.requireNonNull(candidates.match), rawPath));
                case OTHER_HANDLER -> null;
                case WRONG_VERSION -> new RoutingDecision.Refuse(Objects.requireNonNull(selector.versionError()), null);
                case NO_ROUTE -> {
                    if (!selector.unmet().isEmpty()) {
                        yield refuseUnmet(request, path, selector.unmet(), others);
                    }
                    MismatchHandler mismatch = new MismatchHandler(request, path, snapshot, others, handlers.limits());
                    yield otherSpelling
                            ? mismatch.decideOtherSpelling(method, address)
                            : mismatch.decide(method, address);
                }
            };
        } catch (RejectedUrlException bad) {
            return refuse(bad, selector.route());
        } catch (RuntimeException ofResolverOrCodec) {
            // The exception is thrown at the dispatch, where advice sees it, even if a security rule has asked first.
            return new RoutingDecision.Refuse(ofResolverOrCodec, selector.route());
        }
    }

    /** Whether Spring's patterns see another path than the decoded one. See {@link MismatchHandler#decideOtherSpelling}. */
    private static boolean isOtherSpelling(String rawPath, DecodedPath path, PathPrefixes prefixes) {
        int base = prefixes.basePath().length();
        return (base > 0 ? path.text().length() == base + 1 : rawPath.isEmpty())
                || DecodedPath.endsInBareMatrix(rawPath);
    }

    private static MatchResult checkInheritedLength(MatchResult match, String rawPath) {
        if (rawPath.length() > MAX_INHERITED / LONGEST_ESCAPE && lengthInLinks(match) > MAX_INHERITED) {
            throw new RejectedUrlException(
                    RejectedUrlException.TOO_LONG, "The values that links would inherit from the path are too long");
        }
        return match;
    }

    /**
     * Returns the refusal that Spring would choose for unmet conditions. It weighs the routes and the annotated methods
     * that have the request's path and HTTP method.
     */
    private @Nullable RoutingDecision refuseUnmet(
            HttpServletRequest request, DecodedPath path, List<TableRoute> unmet, OtherHandlerMappings others) {
        Exception refusal = RouteRequestConditions.refusal(
                Stream.concat(
                                others.annotated().partialMatches(request, path).stream()
                                        .map(RouteRequestConditions::new),
                                unmet.stream().map(handlers::conditionsOf))
                        .toList(),
                request);
        // By itself, the annotated mapping would answer a request with an unmet header with 405 for its other methods.
        if (refusal == null && !others.annotated().methods(request, path).isEmpty()) {
            refusal = new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return refusal == null || others.serve(request, path) ? null : new RoutingDecision.Refuse(refusal, null);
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
