package io.leadrouter.internal.core.endpoint;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.match.MatchCondition;
import io.leadrouter.internal.core.match.MatchReport;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.PartialMatch;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says who answers a request, among all that an application serves. It is for developers, and not for the request path. */
public final class RequestExplainer {

    private static final String NO_ROUTE = "no route matches";
    private static final String BARE_MATRIX =
            "no route takes a path whose last segment starts with ';'; only a real request can show who answers";

    private final RouteMatcher matcher;
    private final Endpoints endpoints;
    private final PathPrefixes prefixes;

    public RequestExplainer(RouteMatcher matcher, Endpoints endpoints, PathPrefixes prefixes) {
        this.matcher = matcher;
        this.endpoints = endpoints;
        this.prefixes = prefixes;
    }

    /** The URL may leave out the context path, the servlet path and base-path. */
    public MatchReport explain(String method, String url) {
        String outer = new PathPrefixes(prefixes.published(), prefixes.local(), "", "").strip(url);
        return explain(method, outer, prefixes.strip(url));
    }

    /**
     * Explains a URL that has been taken apart already.
     *
     * @param outer the URL without the context path and the servlet path
     * @param inner that URL without base-path; null if the table is not to be asked
     */
    public MatchReport explain(String method, String outer, @Nullable String inner) {
        String asked = method + " " + Objects.requireNonNullElse(inner, outer);
        try {
            RequestAddress given = RequestAddress.parse(outer);
            RequestAddress inTable = inner == null ? null : RequestAddress.parse(inner);
            if (given == null || (inner != null && inTable == null)) {
                return MatchReport.of(
                        asked, inner == null ? NO_ROUTE : "a path with an empty, '.' or '..' segment matches nothing");
            }
            QueryString query = UrlConditions.queryOf(outer);
            MatchResult match = inTable == null ? null : matcher.match(method, inTable, MatchCondition.OPEN);
            if (DecodedPath.endsInBareMatrix(RequestAddress.withoutQueryAndFragment(outer))) {
                return new MatchReport(
                        asked, BARE_MATRIX, Optional.ofNullable(match), Optional.empty(), List.of(), List.of());
            }
            Trace trace = new Trace(ExampleRequest.of(method, given, query), inTable);
            // A URL that leaves out base-path stands for itself first, and then for the route's.
            if (trace.winner == null
                    && match != null
                    && outer.equals(inner)
                    && !prefixes.basePath().isEmpty()) {
                DecodedPath whole = Objects.requireNonNull(
                        DecodedPath.parse(prefixes.withBasePath(given.path().encoded())));
                trace = new Trace(trace.request.at(given.withPath(whole)), inTable);
            }
            Endpoint winner = trace.winner;
            RouteMatch answer = winner == null
                    ? null
                    : winner.kind() == Endpoint.Kind.ROUTE
                            ? trace.match
                            : new EndpointRoute(winner)
                                    .matchOf(trace.request.address().path());
            NearMisses near = new NearMisses(trace.request, query, trace.selection, trace.declined);
            return new MatchReport(
                    winner == null || winner.kind() == Endpoint.Kind.ROUTE ? asked : method + " " + outer,
                    winner == null
                            ? unanswered(
                                    method,
                                    given,
                                    match == null
                                                    || !HttpMethods.reaches(
                                                            method,
                                                            match.route().methods())
                                            ? inTable
                                            : null)
                            : outcome(winner, answer),
                    Optional.ofNullable(match),
                    Optional.ofNullable(answer),
                    inTable == null ? List.of() : near.ofRoutes(matcher.table().routes(), inTable),
                    near.ofAnnotated(endpoints.all()));
        } catch (RejectedUrlException refused) {
            return MatchReport.of(asked, "refused with " + refused.status() + ". " + refused.getMessage());
        }
    }

    /** One selection, with the reason of each route whose codec, seal or resolver declined the request. */
    private final class Trace {
        final ExampleRequest request;
        final Map<TableRoute, String> declined = new HashMap<>();
        final Selection selection;
        final @Nullable Endpoint winner;

        @Nullable
        MatchResult match;

        Trace(ExampleRequest request, @Nullable RequestAddress inTable) {
            this.request = request;
            this.selection = endpoints.selectByUrl(request, endpoint -> {
                if (endpoint.kind() != Endpoint.Kind.ROUTE) {
                    return endpoints.accepts(endpoint, request);
                }
                TableRoute route = endpoint.route();
                match = inTable == null
                        ? null
                        : matcher.match(
                                route, inTable, QueryString.EMPTY, reason -> declined.putIfAbsent(route, reason));
                return match != null;
            });
            this.winner = selection.winner();
        }
    }

    private static String outcome(Endpoint winner, @Nullable RouteMatch answer) {
        if (winner.kind() == Endpoint.Kind.STATIC_FILES) {
            return "answered by a static file, from the resource handler for " + winner.pattern();
        }
        return (winner.kind() == Endpoint.Kind.ROUTE ? "matches " : "answered by ")
                + answer
                + UrlConditions.assumption(winner.conditions())
                + (winner.hasCustomCondition() ? ", if its " + winner.dependsOn() + " holds" : "");
    }

    /** Says why nobody answers. {@code inTable} is null if some route has both the address and the method. */
    private String unanswered(String method, RequestAddress address, @Nullable RequestAddress inTable) {
        PartialMatch miss = inTable == null ? null : matcher.partialMatcher().of(method, inTable);
        if (miss instanceof PartialMatch.Moved moved) {
            return "redirected to " + (moved.toHttps() ? "https at " : "")
                    + moved.to().path().encoded();
        }
        List<Endpoint> fitting = endpoints.at(address);
        Set<String> allowed = new TreeSet<>(HttpMethods.ORDER);
        if (miss instanceof PartialMatch.WrongMethod wrong) {
            allowed.addAll(wrong.allowed());
        }
        if (fitting.stream().anyMatch(Endpoint::isRanked)) {
            fitting.stream()
                    .filter(endpoint -> endpoint.isRanked() || endpoint.kind() == Endpoint.Kind.ROUTE)
                    .forEach(endpoint -> allowed.addAll(
                            endpoint.route().methods().isEmpty()
                                    ? HttpMethods.COMMON
                                    : endpoint.route().methods()));
            allowed.addAll(allowed.contains("GET") ? List.of("HEAD", "OPTIONS") : List.of("OPTIONS"));
        }
        String opaque = fitting.stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.OPAQUE)
                .map(endpoint -> endpoint.route().declaredAt())
                .distinct()
                .collect(Collectors.joining(" or "));
        boolean wrongMethod = !allowed.isEmpty() && (!allowed.contains(method) || method.equals("OPTIONS"));
        return NO_ROUTE
                + (wrongMethod ? "; the path allows " + String.join(", ", allowed) : "")
                + (opaque.isEmpty() ? "" : "; " + opaque + " may answer, which only a real request can show");
    }
}
