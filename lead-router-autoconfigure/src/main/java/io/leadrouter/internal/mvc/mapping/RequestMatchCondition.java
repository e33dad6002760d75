package io.leadrouter.internal.mvc.mapping;

import io.leadrouter.internal.core.match.MatchCondition;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.handler.RouteHandlerFactory;
import io.leadrouter.internal.mvc.handler.RouteRequestConditions;
import io.leadrouter.internal.mvc.others.OtherHandlerMappings;
import io.leadrouter.internal.mvc.signed.SignedRequestVerifier;
import io.leadrouter.internal.router.RouterSnapshot;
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
 * {@link RouteHandlerFactory#isUncontested uncontested} does not come here, so a new condition must also rule that out.
 */
final class RequestMatchCondition implements MatchCondition {

    private final HttpServletRequest request;
    private final DecodedPath fullPath;
    private final RequestAddress address;
    private final RouterSnapshot snapshot;
    private final OtherHandlerMappings otherMappings;
    private final RouteHandlerFactory handlers;

    private boolean askedOtherMappings;
    private boolean negotiates = true;

    /** Whether a file or another handler has the request. */
    boolean yielded;

    /** The last route that got as far as its signature. */
    @Nullable
    TableRoute reached;

    /** A signed or sealed route that a preflight has reached. It is no request for the link, so nothing is opened or resolved. */
    @Nullable
    MatchResult preflight;

    /** Whether a route has stood back for a later one whose media type the client prefers. */
    boolean negotiated;

    private QueryString query = QueryString.EMPTY;

    /** Of each route that refused those of the request. */
    List<RouteRequestConditions> unmet = List.of();

    RequestMatchCondition(
            HttpServletRequest request,
            DecodedPath fullPath,
            RequestAddress address,
            RouterSnapshot snapshot,
            OtherHandlerMappings otherMappings,
            RouteHandlerFactory handlers) {
        this.request = request;
        this.fullPath = fullPath;
        this.address = address;
        this.snapshot = snapshot;
        this.otherMappings = otherMappings;
        this.handlers = handlers;
    }

    @Override
    public boolean admits(TableRoute route, Map<String, Object> written) {
        if (!askedOtherMappings && route.path().catchesInVariable(address.path())) {
            askedOtherMappings = true;
            yielded = otherMappings.serve(request, fullPath);
        }
        if (yielded || preflight != null) {
            return false;
        }
        if (route.conditions().negotiates()) {
            RouteRequestConditions types = Objects.requireNonNull(handlers.of(route).mediaTypes);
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
        if (route.options().needsKeys()) {
            if (CorsUtils.isPreFlightRequest(request)) {
                preflight = new MatchResult(route, written);
                return false;
            }
            query = SignedRequestVerifier.verify(request, route, address, snapshot);
        }
        return true;
    }

    /** From now on the first route that fits wins, as it must once the preferred one has declined. */
    void stopNegotiating() {
        negotiates = false;
    }

    /** Whether a later route is another form of the same page, and the one that the client would rather have. */
    private boolean hasPreferredRival(TableRoute route, RouteRequestConditions types) {
        if (route.conditions().produces().isEmpty() || !handlers.prefersSomeMediaType(request)) {
            return false;
        }
        List<TableRoute> fitting = snapshot.matcher().fitting(address, HttpMethods.takers(request.getMethod()));
        return fitting.subList(fitting.indexOf(route) + 1, fitting.size()).stream()
                .anyMatch(later -> Objects.equals(later.host(), route.host())
                        && captured(later).equals(captured(route))
                        && Objects.requireNonNullElse(handlers.of(later).mediaTypes, RouteRequestConditions.ANY)
                                .isPreferredTo(types, request));
    }

    private List<Object> captured(TableRoute route) {
        return Arrays.stream(Objects.requireNonNull(route.path().read(address.path())))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public QueryString query() {
        return query;
    }
}
