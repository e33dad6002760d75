package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsUtils;

/**
 * Judges, for one request, what the matcher cannot: files of the same name, media types and signatures. A route that is
 * {@link RouteHandler#uncontested} does not come here, so a new condition must also rule that out.
 */
final class RequestGate implements Gate {

    private final HttpServletRequest request;
    private final DecodedPath fullPath;
    private final Address address;
    private final Snapshot snapshot;
    private final Neighbours neighbours;
    private final RouteHandlers handlers;

    private boolean askedNeighbours;
    private boolean negotiates = true;

    /** Whether a file or another handler has the request. */
    boolean yielded;

    /** The last route that got as far as its signature. */
    @Nullable
    TableRoute reached;

    /** A signed or sealed route that a preflight has reached. It is no request for the link, so nothing is opened or resolved. */
    @Nullable
    Match preflight;

    /** Whether a route has stood back for a later one whose media type the client prefers. */
    boolean negotiated;

    private Query query = Query.EMPTY;

    /** Of each route that refused those of the request. */
    List<MediaTypes> unmet = List.of();

    RequestGate(
            HttpServletRequest request,
            DecodedPath fullPath,
            Address address,
            Snapshot snapshot,
            Neighbours neighbours,
            RouteHandlers handlers) {
        this.request = request;
        this.fullPath = fullPath;
        this.address = address;
        this.snapshot = snapshot;
        this.neighbours = neighbours;
        this.handlers = handlers;
    }

    @Override
    public boolean admits(TableRoute route, Map<String, Object> written) {
        if (!askedNeighbours && route.path().catchesInVariable(address.path())) {
            askedNeighbours = true;
            yielded = neighbours.serve(request, fullPath);
        }
        if (yielded || preflight != null) {
            return false;
        }
        if (route.conditions().negotiates()) {
            MediaTypes types = Objects.requireNonNull(handlers.of(route).mediaTypes);
            if (!types.fit(request)) {
                unmet = Stream.concat(unmet.stream(), Stream.of(types)).toList();
                return false;
            }
            if (negotiates && hasPreferredRival(route, types)) {
                negotiated = true;
                return false;
            }
        }
        reached = route;
        if (route.handling().needsKeys()) {
            if (CorsUtils.isPreFlightRequest(request)) {
                preflight = new Match(route, written);
                return false;
            }
            query = SignedRequests.verify(request, route, address, snapshot);
        }
        return true;
    }

    /** From now on the first route that fits wins, as it must once the preferred one has declined. */
    void stopNegotiating() {
        negotiates = false;
    }

    /** Whether a later route is another form of the same page, and the one that the client would rather have. */
    private boolean hasPreferredRival(TableRoute route, MediaTypes types) {
        if (route.conditions().produces().isEmpty() || !handlers.prefersSomeMediaType(request)) {
            return false;
        }
        List<TableRoute> fitting = snapshot.matcher().fitting(address, HttpMethods.takers(request.getMethod()));
        return fitting.subList(fitting.indexOf(route) + 1, fitting.size()).stream()
                .anyMatch(later -> Objects.equals(later.host(), route.host())
                        && captured(later).equals(captured(route))
                        && Objects.requireNonNullElse(handlers.of(later).mediaTypes, MediaTypes.ANY)
                                .isPreferredTo(types, request));
    }

    private List<Object> captured(TableRoute route) {
        return Arrays.stream(Objects.requireNonNull(route.path().read(address.path())))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public Query query() {
        return query;
    }
}
