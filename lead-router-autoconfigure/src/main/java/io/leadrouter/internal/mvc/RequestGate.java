package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
import jakarta.servlet.http.HttpServletRequest;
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

    /** Whether a file or another handler has the request. */
    boolean yielded;

    /** The last route that got as far as its signature. */
    @Nullable
    TableRoute reached;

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
        if (yielded) {
            return false;
        }
        if (route.conditions().negotiates()) {
            MediaTypes types = Objects.requireNonNull(handlers.of(route).mediaTypes);
            if (!types.fit(request)) {
                unmet = Stream.concat(unmet.stream(), Stream.of(types)).toList();
                return false;
            }
        }
        reached = route;
        if (route.handling().needsKeys() && !CorsUtils.isPreFlightRequest(request)) {
            verify(route);
        }
        return true;
    }

    private void verify(TableRoute route) {
        Query query = query();
        if (route.handling().signed()) {
            snapshot.signer().verify(route, address, query);
        }
        ActionMethod action = route.actionMethod();
        for (String name : route.handling().sealed().keySet()) {
            if (action != null
                    && !action.required(name::equals).isEmpty()
                    && route.positionOf(name) < 0
                    && query.values(name).isEmpty()) {
                throw new BadUrlException(403, "The link lacks its sealed value '" + name + "'");
            }
        }
    }

    @Override
    public Query query() {
        return Query.parse(request.getQueryString());
    }
}
