package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.match.RouteMatcher;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Prefixes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/** Decides what becomes of a request: the one place that the handler mapping and security rules both ask. */
public final class RequestRouter {

    private final Supplier<Snapshot> snapshots;
    private final Supplier<Neighbours> neighbours;
    private final RouteHandlers handlers;

    public RequestRouter(Supplier<Snapshot> snapshots, Supplier<Neighbours> neighbours, RouteHandlers handlers) {
        this.snapshots = snapshots;
        this.neighbours = neighbours;
        this.handlers = handlers;
    }

    /**
     * Returns null if the request is not the router's.
     *
     * @param rawPath from {@link RequestPaths#within}
     */
    @Nullable
    Decision decide(HttpServletRequest request, String rawPath) {
        if (deliversAsyncResult(request)) {
            return resumed(request);
        }
        Snapshot snapshot = snapshots.get();
        Decision uncontested = uncontested(request.getMethod(), rawPath, snapshot);
        if (uncontested != null || snapshot.table().routes().isEmpty()) {
            return uncontested;
        }
        try {
            return contested(request, rawPath, snapshot);
        } finally {
            // Spring's conditions keep the accepted types there, and a forward may ask for others.
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
    }

    static boolean deliversAsyncResult(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    /** The second half of a request goes where the first went, even if its link has expired or the table has changed. */
    private @Nullable Decision resumed(HttpServletRequest request) {
        Match first = PathVariables.matchOf(request);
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
    private @Nullable Decision uncontested(String method, String rawPath, Snapshot snapshot) {
        String below = snapshot.site().prefixes().belowBasePath(rawPath);
        if (below == null || rawPath.length() > DecodedPath.MAX_LENGTH) {
            return null;
        }
        try {
            Match match = snapshot.matcher().matchAsItStands(method, below);
            if (match == null) {
                return null;
            }
            RouteHandler handler = handlers.of(match.route());
            return handler.uncontested && !neighbours.get().mayHaveFile(rawPath)
                    ? new Decision.Run(match, handler)
                    : null;
        } catch (RuntimeException perhapsNotThisRoutesRequest) {
            // The general way meets it again, once it knows that the request is the router's.
            return null;
        }
    }

    private @Nullable Decision contested(HttpServletRequest request, String rawPath, Snapshot snapshot) {
        Neighbours others = neighbours.get();
        DecodedPath path;
        try {
            path = DecodedPath.parse(rawPath);
        } catch (BadUrlException bad) {
            return others.annotated().comeClose(request, null) ? null : refuse(bad, null);
        }
        Prefixes prefixes = snapshot.site().prefixes();
        Address address = path == null ? null : RequestPaths.address(request, path, prefixes);
        if (path == null || address == null || others.annotated().answer(request, path)) {
            return null;
        }
        RequestGate gate = new RequestGate(request, path, address, snapshot, others, handlers);
        try {
            String method = method(request);
            int base = prefixes.basePath().length();
            if ((base > 0 ? path.text().length() == base + 1 : rawPath.isEmpty())
                    || rawPath.startsWith("/;", rawPath.lastIndexOf('/'))) {
                return new MissedRequest(request, path, snapshot, others).decideOtherSpelling(method, address);
            }
            Match match = match(snapshot.matcher(), method, address, gate, request);
            if (match == null && gate.negotiated) {
                gate.stopNegotiating();
                match = match(snapshot.matcher(), method, address, gate, request);
            }
            if (match != null) {
                return run(match.route().handling().signed() ? match.withSignedQuery(gate.query()) : match);
            }
            if (gate.preflight != null || gate.yielded) {
                return gate.preflight == null ? null : run(gate.preflight);
            }
            return new MissedRequest(request, path, snapshot, others).decide(method, address, gate.unmet);
        } catch (BadUrlException bad) {
            return refuse(bad, gate.reached);
        } catch (RuntimeException ofResolverOrCodec) {
            // Thrown at the dispatch, where advice sees it, even if a security rule has asked first.
            return new Decision.Refuse(ofResolverOrCodec, gate.reached);
        }
    }

    private static @Nullable Match match(
            RouteMatcher matcher, String method, Address address, Gate gate, HttpServletRequest request) {
        Match match = method.equals("OPTIONS") || method.equals("TRACE")
                ? matcher.matchNamed(method, address, gate)
                : matcher.match(method, address, gate);
        // An error page is shown whatever method failed.
        return match == null && request.getDispatcherType() == DispatcherType.ERROR
                ? matcher.match("GET", address, gate)
                : match;
    }

    private static String method(HttpServletRequest request) {
        return CorsUtils.isPreFlightRequest(request)
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : request.getMethod();
    }

    private Decision run(Match match) {
        return new Decision.Run(match, handlers.of(match.route()));
    }

    private static Decision refuse(BadUrlException bad, @Nullable TableRoute route) {
        return new Decision.Refuse(asStatus(bad), route);
    }

    static ResponseStatusException asStatus(BadUrlException bad) {
        return new ResponseStatusException(HttpStatusCode.valueOf(bad.status()), bad.getMessage());
    }
}
