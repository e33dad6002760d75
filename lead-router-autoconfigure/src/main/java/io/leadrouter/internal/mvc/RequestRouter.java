package io.leadrouter.internal.mvc;

import io.leadrouter.Route;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.match.RouteMatcher;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** Decides what becomes of a request: the one place that the handler mapping, security rules and filters all ask. */
public final class RequestRouter {

    private static final String PINNED = RequestRouter.class.getName() + ".PINNED";

    /** A decision made before dispatching, and the request that it was made for. */
    private record Pinned(List<Object> request, @Nullable Decision decision) {}

    private final Supplier<Snapshot> snapshots;
    private final Supplier<Neighbours> neighbours;
    private final RouteHandlers handlers;
    private final Dispatcher dispatcher;

    public RequestRouter(
            Supplier<Snapshot> snapshots,
            Supplier<Neighbours> neighbours,
            RouteHandlers handlers,
            Dispatcher dispatcher) {
        this.snapshots = snapshots;
        this.neighbours = neighbours;
        this.handlers = handlers;
        this.dispatcher = dispatcher;
    }

    RouteHandlers handlers() {
        return handlers;
    }

    /**
     * The route that will take a request that has not been dispatched yet. The decision is kept for the dispatch, so
     * that neither a reload nor a resolver can send the request elsewhere after a security rule has looked at it.
     * That holds for "no route" too: if another mapping then declines after all, no unjudged action runs in its place.
     */
    public @Nullable Route routeAhead(HttpServletRequest request) {
        if (Dispatcher.isSketch(request)) {
            return routeOfSketch(request);
        }
        Pinned pinned = pinned(request);
        if (pinned == null) {
            HttpServletRequest scratch = dispatcher.preview(request);
            Decision decision = scratch == null || neighbours.get().takeFirst(scratch) ? null : decideAfresh(scratch);
            pinned = new Pinned(identity(request), decision);
            request.setAttribute(PINNED, pinned);
        }
        return pinned.decision() instanceof Decision.Run run
                ? run.match().route()
                : pinned.decision() instanceof Decision.Refuse refuse ? refuse.route() : null;
    }

    /** The route of a request that is only a URL and a method, on the host of the page that asks. */
    private @Nullable Route routeOfSketch(HttpServletRequest sketch) {
        Snapshot snapshot = snapshots.get();
        CurrentRequest page = ServletCurrentRequest.ofThisThread("");
        String method = Objects.requireNonNullElse(sketch.getMethod(), "GET");
        // Its context path is made up too.
        String url = sketch.getRequestURI().substring(sketch.getContextPath().length());
        try {
            DecodedPath path = DecodedPath.parse(url);
            Address address = Address.parse(snapshot.site().withoutPrefixes(dispatcher.contextPath() + url));
            Match match = path == null || address == null
                    ? null
                    : snapshot.matcher()
                            .match(method, new Address(null, snapshot.site().host(page), address.path()), Gate.OPEN);
            return match == null
                            || neighbours
                                    .get()
                                    .wouldTake(
                                            method,
                                            Objects.requireNonNull(path),
                                            !match.written().isEmpty())
                    ? null
                    : match.route();
        } catch (BadUrlException refused) {
            return null;
        }
    }

    /** Whether a route that names one of the methods has the path of a request that has not been dispatched yet. */
    boolean hasRouteAhead(HttpServletRequest request, List<String> methods) {
        Snapshot snapshot = snapshots.get();
        HttpServletRequest scratch = snapshot.table().routes().isEmpty() ? null : dispatcher.preview(request);
        try {
            DecodedPath path = scratch == null ? null : path(scratch);
            Address address = path == null ? null : address(request, path, snapshot);
            return address != null && snapshot.matcher().hasRoute(methods, address);
        } catch (BadUrlException refusedLater) {
            return false;
        }
    }

    private static @Nullable Pinned pinned(HttpServletRequest request) {
        return request.getAttribute(PINNED) instanceof Pinned pinned
                        && pinned.request().equals(identity(request))
                ? pinned
                : null;
    }

    private static List<Object> identity(HttpServletRequest request) {
        return Arrays.asList(
                request.getDispatcherType(),
                request.getMethod(),
                request.getScheme(),
                request.getServerName(),
                request.getRequestURI(),
                request.getQueryString(),
                request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI));
    }

    /** Null if the request is not the router's. */
    @Nullable
    Decision decide(HttpServletRequest request) {
        Pinned pinned = pinned(request);
        return pinned != null ? pinned.decision() : decideAfresh(request);
    }

    private @Nullable Decision decideAfresh(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.ASYNC
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
            // The second half of a request goes where the first went, even if its link has expired or the table has
            // changed.
            return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof PathVariables first
                    ? new Decision.Run(first.match)
                    : resumed(request);
        }
        Snapshot snapshot = snapshots.get();
        if (snapshot.table().routes().isEmpty()) {
            return null;
        }
        Neighbours others = neighbours.get();
        DecodedPath path;
        try {
            path = path(request);
        } catch (BadUrlException bad) {
            return others.annotated().comeClose(request, null) ? null : refuse(bad, null);
        }
        Address address = path == null ? null : address(request, path, snapshot);
        if (path == null || address == null || others.annotated().answer(request, path)) {
            return null;
        }
        RequestGate gate = new RequestGate(request, path, address, snapshot, others, handlers);
        try {
            String method = method(request);
            int base = snapshot.site().basePath().length();
            if (base > 0 && path.text().length() == base + 1) {
                return new MissedRequest(request, path, snapshot, others).decideRootWithSlash(method, address);
            }
            Match match = match(snapshot.matcher(), method, address, gate, request);
            if (match != null || gate.yielded) {
                return match == null ? null : new Decision.Run(match);
            }
            return new MissedRequest(request, path, snapshot, others).decide(method, address, gate.unmet);
        } catch (BadUrlException bad) {
            return refuse(bad, gate.reached);
        } catch (RuntimeException ofResolverOrCodec) {
            // Thrown at the dispatch, where advice sees it, even if a security rule has asked first.
            return new Decision.Refuse(ofResolverOrCodec, gate.reached);
        }
    }

    /** An interceptor may have put its own map in the place of the path variables. */
    private static @Nullable Decision resumed(HttpServletRequest request) {
        Match first = PathVariables.matchOf(request);
        return first != null
                        && request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                                instanceof RouteHandler.Routed
                ? new Decision.Run(first)
                : null;
    }

    private static @Nullable Match match(
            RouteMatcher matcher, String method, Address address, Gate gate, HttpServletRequest request) {
        if (method.equals("OPTIONS") || method.equals("TRACE")) {
            return matcher.matchNamed(method, address, gate);
        }
        Match match = matcher.match(method, address, gate);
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

    private static @Nullable DecodedPath path(HttpServletRequest request) {
        return DecodedPath.parse((ServletRequestPathUtils.hasParsedRequestPath(request)
                        ? ServletRequestPathUtils.getParsedRequestPath(request)
                        : ServletRequestPathUtils.parseAndCache(request))
                .pathWithinApplication()
                .value());
    }

    private static @Nullable Address address(HttpServletRequest request, DecodedPath path, Snapshot snapshot) {
        DecodedPath below = path.after(snapshot.site().basePath());
        return below == null ? null : new Address(request.getScheme(), Hosts.normalize(request.getServerName()), below);
    }

    private static Decision refuse(BadUrlException bad, @Nullable TableRoute route) {
        return new Decision.Refuse(
                new ResponseStatusException(HttpStatusCode.valueOf(bad.status()), bad.getMessage()), route);
    }
}
