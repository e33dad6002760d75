package io.leadrouter.internal.mvc.mapping;

import io.leadrouter.internal.core.match.MatchCondition;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.RouteVariants;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.handler.RouteHandlerFactory;
import io.leadrouter.internal.mvc.handler.RouteRequestConditions;
import io.leadrouter.internal.mvc.signed.SignedRequestVerifier;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsUtils;

/**
 * Judges, for one request, what the matcher cannot: files of the same name, Spring's conditions and signatures. A route that is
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
    private String method = "GET";

    /** Whether a file or another handler has the request. */
    boolean yielded;

    /** The last route that got as far as its signature. */
    @Nullable
    TableRoute reached;

    /** A signed or sealed route that a preflight has reached. It is no request for the link, so nothing is opened or resolved. */
    @Nullable
    MatchResult preflight;

    /** The later route that the first one to fit has stood back for, since the request prefers its media type or version. */
    @Nullable
    TableRoute preferred;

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
        if (preferred != null && !preferred.equals(route)) {
            return false;
        }
        // An annotated method comes before files, and so does the route that has taken it over.
        if (!askedOtherMappings
                && route.replacedPattern() == null
                && route.path().catchesInVariable(address.path())) {
            askedOtherMappings = true;
            yielded = otherMappings.serve(request, fullPath);
        }
        if (yielded || preflight != null) {
            return false;
        }
        if (route.conditions().negotiates()) {
            RouteRequestConditions conditions = handlers.conditionsOf(route);
            if (!conditions.fit(request)) {
                unmet = Stream.concat(unmet.stream(), Stream.of(conditions)).toList();
                return false;
            }
            TableRoute best = negotiates && preferred == null ? bestFormOf(route) : route;
            if (!best.equals(route)) {
                preferred = best;
                return false;
            }
            conditions.confirmVersion(request);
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

    /** Says which method is being matched: for a preflight or an error page, not that of the request. */
    MatchCondition forMethod(String matched) {
        this.method = matched;
        return this;
    }

    /** From now on the first route that fits wins, as it must once the preferred one has declined. */
    void stopNegotiating() {
        negotiates = false;
        preferred = null;
    }

    /** The route itself, or a later one that is another form or version of its page and that Spring would prefer. */
    private TableRoute bestFormOf(TableRoute route) {
        if (route.conditions().produces().isEmpty() && route.conditions().version() == null) {
            return route;
        }
        boolean byMediaType = handlers.prefersSomeMediaType(request);
        List<TableRoute> fitting = snapshot.matcher()
                .fitting(
                        address,
                        route.methods().contains(method) ? HttpMethods.rivals(method) : HttpMethods.takers(method));
        TableRoute best = route;
        for (TableRoute later : fitting.subList(fitting.indexOf(route) + 1, fitting.size())) {
            if (route.conditions().isNegotiatedWith(later.conditions())
                    && RouteVariants.test(route.path(), later.path(), address.path())
                    && handlers.conditionsOf(later).isPreferredTo(handlers.conditionsOf(best), byMediaType, request)) {
                best = later;
            }
        }
        return best;
    }

    @Override
    public QueryString query() {
        return query;
    }
}
