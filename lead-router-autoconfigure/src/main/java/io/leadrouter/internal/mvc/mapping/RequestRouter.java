package io.leadrouter.internal.mvc.mapping;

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
import io.leadrouter.internal.mvc.handler.RouteHandler;
import io.leadrouter.internal.mvc.handler.RouteHandlerFactory;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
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
 * Turns the choice of the {@link HandlerSelector} into what becomes of a real request. The handler mapping and security
 * rules both ask it.
 */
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

    /** The route that gets the request first. Its signature, codecs and resolver are not asked. */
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
        RequestCandidates candidates = new RequestCandidates(request, path, address, snapshot, otherMappings.get()) {
            @Override
            public @Nullable TableRoute firstRoute(int methods, Predicate<TableRoute> test) {
                return routes(methods).stream().filter(test).findFirst().orElse(null);
            }
        };
        HandlerSelector<TableRoute> selector =
                new HandlerSelector<>(candidates, handlers.conditionsFor(request), address.path());
        selector.select(request.getMethod(), false);
        return selector.route();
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
            return others.annotated().hasPartialMatch(request, null) ? null : refuse(bad, null);
        }
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        RequestAddress address = path == null ? null : ServletRequests.address(request, path, prefixes);
        if (path == null || address == null) {
            return null;
        }
        RequestCandidates candidates = new RequestCandidates(request, path, address, snapshot, others);
        candidates.withoutRoutes = isOtherSpelling(rawPath, path, prefixes);
        HandlerSelector<TableRoute> selector =
                new HandlerSelector<>(candidates, handlers.conditionsFor(request), address.path());
        String method = method(request);
        try {
            return switch (selector.select(method, request.getDispatcherType() == DispatcherType.ERROR)) {
                case ANNOTATED_METHOD -> new RoutingDecision.Yield(Objects.requireNonNull(candidates.annotated));
                case ROUTE -> run(withRoomInLinks(Objects.requireNonNull(candidates.match), rawPath));
                case OTHER_HANDLER -> null;
                case WRONG_VERSION -> new RoutingDecision.Refuse(Objects.requireNonNull(selector.versionError()), null);
                case NO_ROUTE -> {
                    if (!selector.unmet().isEmpty()) {
                        yield refuseUnmet(request, path, selector.unmet(), others);
                    }
                    MismatchHandler mismatch = new MismatchHandler(request, path, snapshot, others, handlers.limits());
                    yield candidates.withoutRoutes
                            ? mismatch.decideOtherSpelling(method, address)
                            : mismatch.decide(method, address);
                }
            };
        } catch (RejectedUrlException bad) {
            return refuse(bad, selector.route());
        } catch (RuntimeException ofResolverOrCodec) {
            // Thrown at the dispatch, where advice sees it, even if a security rule has asked first.
            return new RoutingDecision.Refuse(ofResolverOrCodec, selector.route());
        }
    }

    private static boolean isOtherSpelling(String rawPath, DecodedPath path, PathPrefixes prefixes) {
        int base = prefixes.basePath().length();
        return (base > 0 ? path.text().length() == base + 1 : rawPath.isEmpty())
                || rawPath.startsWith("/;", rawPath.lastIndexOf('/'));
    }

    private static MatchResult withRoomInLinks(MatchResult match, String rawPath) {
        if (rawPath.length() > MAX_INHERITED / LONGEST_ESCAPE && lengthInLinks(match) > MAX_INHERITED) {
            throw new RejectedUrlException(
                    RejectedUrlException.TOO_LONG, "The values that links would inherit from the path are too long");
        }
        return match;
    }

    /** Weighs the routes that have the request's path and method together with such annotated methods, as Spring would. */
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
