package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.match.Candidates;
import io.leadrouter.internal.core.match.MatchCondition;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsUtils;

/**
 * The routes and other handlers at the address of a real request. A request for an
 * {@link RouteHandlerFactory#isUncontested uncontested} route skips this class, so a route with a new kind of condition
 * must not count as uncontested.
 */
final class RequestCandidates implements Candidates<TableRoute>, MatchCondition {

    /** How a route is looked for. */
    enum RouteSearch {
        /** A route takes the request once its signature, codecs and resolver have accepted it. */
        FULL,
        /** The first route whose conditions are met is enough. Its signature, codecs and resolver are not asked. */
        CONDITIONS_ONLY,
        /** No route may take the path, although it decodes to the address, as {@code /staff/;a=b} does. */
        NONE
    }

    private final HttpServletRequest request;
    private final DecodedPath fullPath;
    private final RequestAddress address;
    private final RouterSnapshot snapshot;
    private final OtherHandlerMappings others;
    private final RouteSearch search;
    private Predicate<TableRoute> test = route -> true;
    private QueryString query = QueryString.EMPTY;

    @Nullable
    RegisteredMethod annotated;

    /**
     * The match of the route that has taken the request. For a preflight to a signed or sealed route, its values are
     * neither unsealed nor resolved.
     */
    @Nullable
    MatchResult match;

    RequestCandidates(
            HttpServletRequest request,
            DecodedPath fullPath,
            RequestAddress address,
            RouterSnapshot snapshot,
            OtherHandlerMappings others,
            RouteSearch search) {
        this.request = request;
        this.fullPath = fullPath;
        this.address = address;
        this.snapshot = snapshot;
        this.others = others;
        this.search = search;
    }

    @Override
    public boolean hasAnnotatedMethod() {
        annotated = others.annotated().find(request, fullPath);
        return annotated != null;
    }

    @Override
    public boolean hasOtherHandler() {
        return others.serve(request, fullPath);
    }

    @Override
    public List<TableRoute> routes(int methods) {
        return snapshot.matcher().fitting(address, methods);
    }

    /** Reads the table only as far as the route that takes the request. */
    @Override
    public @Nullable TableRoute firstRoute(int methods, Predicate<TableRoute> test) {
        if (search == RouteSearch.NONE) {
            return null;
        }
        if (search == RouteSearch.CONDITIONS_ONLY) {
            return routes(methods).stream().filter(test).findFirst().orElse(null);
        }
        this.test = test;
        MatchResult found = snapshot.matcher().match(methods, address, this);
        if (found != null) {
            match = found.route().options().signed() ? found.withSignedQuery(query) : found;
        }
        return match == null ? null : match.route();
    }

    @Override
    public boolean admits(TableRoute route, Map<String, Object> written) {
        if (match != null || !test.test(route)) {
            return false;
        }
        if (route.options().needsKeys() && CorsUtils.isPreFlightRequest(request)) {
            match = new MatchResult(route, written);
            return false;
        }
        return accepts(route);
    }

    /** Throws for a bad signature. The matcher asks codecs and the resolver afterwards. */
    @Override
    public boolean accepts(TableRoute route) {
        if (route.options().needsKeys()) {
            query = SignedRequestVerifier.verify(request, route, address, snapshot);
        }
        return true;
    }

    @Override
    public QueryString query() {
        return query;
    }
}
