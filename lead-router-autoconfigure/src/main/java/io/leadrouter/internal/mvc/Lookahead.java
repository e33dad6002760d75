package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells filters, such as Spring Security's, what the router will do with a request that has not been dispatched yet. */
public final class Lookahead {

    private final RequestRouter router;
    private final Supplier<Snapshot> snapshots;
    private final Supplier<Neighbours> neighbours;
    private final Dispatcher dispatcher;

    public Lookahead(
            RequestRouter router,
            Supplier<Snapshot> snapshots,
            Supplier<Neighbours> neighbours,
            Dispatcher dispatcher) {
        this.router = router;
        this.snapshots = snapshots;
        this.neighbours = neighbours;
        this.dispatcher = dispatcher;
    }

    /** The route that will take the request. The dispatch keeps to this answer. */
    public @Nullable TableRoute route(HttpServletRequest request) {
        if (Dispatcher.isMadeUp(request)) {
            return routeOfMadeUp(request);
        }
        PinnedDecision pinned = PinnedDecision.of(request);
        if (pinned == null) {
            pinned = PinnedDecision.pin(request, this::decide);
        }
        return pinned.decision() == null ? null : pinned.decision().route();
    }

    private @Nullable Decision decide(HttpServletRequest request) {
        HttpServletRequest scratch = snapshots.get().table().routes().isEmpty() ? null : dispatcher.preview(request);
        if (scratch == null) {
            return null;
        }
        dispatcher.noteApiVersion(scratch);
        return neighbours.get().takeFirst(scratch) ? null : router.decide(scratch, RequestPaths.within(scratch));
    }

    /** The route of a request that is only a URL and a method, on the host of the page that asks. */
    private @Nullable TableRoute routeOfMadeUp(HttpServletRequest madeUp) {
        Snapshot snapshot = snapshots.get();
        String method = Objects.requireNonNullElse(madeUp.getMethod(), "GET");
        // Its context path is made up too.
        String url = madeUp.getRequestURI().substring(madeUp.getContextPath().length());
        try {
            DecodedPath path = DecodedPath.parse(url);
            Address address = Address.parse(snapshot.site().prefixes().strip(dispatcher.contextPath() + url));
            if (path == null || address == null) {
                return null;
            }
            String host = snapshot.site().host(ServletCurrentRequest.ofThisThread(""));
            Match match = snapshot.matcher().match(method, new Address(null, host, address.path()), Gate.OPEN);
            return match == null
                            || neighbours
                                    .get()
                                    .wouldTake(method, path, !match.written().isEmpty())
                    ? null
                    : match.route();
        } catch (BadUrlException refused) {
            return null;
        }
    }

    /** Whether a PUT, PATCH or DELETE route that allows {@code _method} has the request's path. It reads no parameter. */
    boolean mayOverrideMethod(HttpServletRequest request) {
        Snapshot snapshot = snapshots.get();
        HttpServletRequest scratch = snapshot.table().routes().isEmpty() ? null : dispatcher.preview(request);
        try {
            DecodedPath path = scratch == null ? null : DecodedPath.parse(RequestPaths.within(scratch));
            Address address = path == null
                    ? null
                    : RequestPaths.address(request, path, snapshot.site().prefixes());
            return address != null
                    && snapshot.matcher().fitting(address, HttpMethods.bits(Set.copyOf(HttpMethods.HIDDEN))).stream()
                            .anyMatch(route -> route.handling().methodOverride());
        } catch (BadUrlException refusedLater) {
            return false;
        }
    }

    /** Whether an {@code Origin} has the host of the request or of base-url. A proxy may have changed scheme and port. */
    boolean isOwnOrigin(String origin, HttpServletRequest request) {
        Address address;
        try {
            address = Address.parse(origin + "/");
        } catch (BadUrlException noOrigin) {
            return false;
        }
        String host = address == null ? null : address.host();
        return host != null
                && (host.equals(Hosts.normalize(request.getServerName()))
                        || host.equals(snapshots.get().site().host(null)));
    }
}
