package io.leadrouter.internal.core.endpoint;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.match.MatchExplainer;
import io.leadrouter.internal.core.match.MatchReport;
import io.leadrouter.internal.core.match.NearMissReason;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says who answers a request, among all that an application serves. It is for developers, and not for the request path. */
public final class RequestExplainer {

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
        MatchReport table = inner == null
                ? MatchReport.of(method + " " + outer, "no route matches")
                : new MatchExplainer(matcher).explain(method, inner);
        try {
            RequestAddress given = RequestAddress.parse(outer);
            if (given == null) {
                return table;
            }
            QueryString query = UrlConditions.queryOf(outer);
            RouteMatch routed = table.answeredBy().orElse(null);
            // A URL that leaves out base-path stands for itself first, and then for the route's.
            boolean shortened = outer.equals(inner) && !prefixes.basePath().isEmpty();
            RequestAddress address = given;
            Endpoint winner = outsideTheTable(method, given, query, shortened ? null : routed);
            if (winner == null && shortened && routed != null) {
                address = Objects.requireNonNullElse(
                        RequestAddress.parse(prefixes.withBasePath(given.path().encoded())), given);
                address = given.withPath(address.path());
                winner = outsideTheTable(method, address, query, routed);
            }
            List<Explanation.NearMiss> near = annotatedNearMisses(
                    method, address, query, winner, winner != null ? winner : routed == null ? null : routed.route());
            if (winner == null) {
                String outcome = routed == null && table.outcome().startsWith("no route matches")
                        ? unanswered(method, address, table)
                        : table.outcome();
                return new MatchReport(
                        table.request(), outcome, table.match(), table.answeredBy(), table.nearMisses(), near);
            }
            RouteMatch answer = new EndpointRoute(winner).matchOf(address.path());
            return new MatchReport(
                    method + " " + outer,
                    outcome(winner, answer),
                    table.match(),
                    Optional.of(answer),
                    displaced(table, winner),
                    near);
        } catch (RejectedUrlException explainedByTheTable) {
            return table;
        }
    }

    /** Null if the route keeps the request, or nobody is known to take it. */
    private @Nullable Endpoint outsideTheTable(
            String method, RequestAddress address, QueryString query, @Nullable RouteMatch routed) {
        List<Endpoint> fitting = endpoints.at(address).stream()
                .filter(endpoint -> endpoint.kind() != Endpoint.Kind.ROUTE)
                .toList();
        if (fitting.isEmpty()) {
            return null;
        }
        Map<RequestInput, String> inputs = new LinkedHashMap<>();
        query.pairs().forEach(pair -> inputs.putIfAbsent(RequestInput.parameter(pair.name()), pair.value()));
        Endpoint plain = endpoints.find(new ExampleRequest(method, address, inputs));
        if (plain != null
                && plain.kind() != Endpoint.Kind.ROUTE
                && (plain.isRanked() || routed == null || yieldsToFiles(routed, address))) {
            return plain;
        }
        // A URL cannot show a header, a body or a custom condition.
        return routed != null
                ? null
                : fitting.stream()
                        .filter(endpoint -> endpoint.isRanked()
                                && AnnotatedRivals.takes(endpoint, method)
                                && UrlConditions.unmetParam(endpoint.conditions(), query) == null)
                        .findFirst()
                        .orElse(null);
    }

    private boolean yieldsToFiles(RouteMatch routed, RequestAddress address) {
        return routed.route() instanceof TableRoute route
                && route.replacedPattern() == null
                && Endpoint.of(route, prefixes.basePath()).path().catchesInVariable(address.path());
    }

    private static String outcome(Endpoint winner, RouteMatch answer) {
        return winner.kind() == Endpoint.Kind.STATIC_FILES
                ? "answered by a static file, from the resource handler for " + winner.pattern()
                : "answered by " + answer + UrlConditions.assumption(winner.conditions())
                        + (AmbiguousMappings.hasCustomCondition(winner)
                                ? ", if its " + winner.proviso() + " holds"
                                : "");
    }

    private String unanswered(String method, RequestAddress address, MatchReport table) {
        List<Endpoint> fitting = endpoints.at(address);
        Set<String> allowed = new TreeSet<>(HttpMethods.ORDER);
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
        return (allowed.isEmpty()
                        ? table.outcome()
                        : allowed.contains(method) && !method.equals("OPTIONS")
                                ? "no route matches"
                                : "no route matches; the path allows " + String.join(", ", allowed))
                + (opaque.isEmpty() ? "" : "; " + opaque + " may answer, which only a real request can show");
    }

    /** The near misses of the table, and among them the route that would have won. */
    private List<Explanation.NearMiss> displaced(MatchReport table, Endpoint winner) {
        List<Explanation.NearMiss> near = new ArrayList<>(table.nearMisses());
        if (table.answeredBy().map(RouteMatch::route).orElse(null) instanceof TableRoute route) {
            String guards = RouteGuards.of(route);
            near.add(new MatchReport.Near(
                    route,
                    comesFirst(winner.kind() == Endpoint.Kind.STATIC_FILES ? "a static file" : winner)
                            + (guards.isEmpty() ? "" : ", so the request skips " + guards)));
            List<Route> order = List.copyOf(matcher.table().routes());
            near.sort(Comparator.comparingInt(miss -> order.indexOf(miss.route())));
        }
        return near;
    }

    private static String comesFirst(Object winner) {
        return "it fits too, but " + winner + " comes first";
    }

    /** @param answering the winner, or the route that takes the request */
    private List<Explanation.NearMiss> annotatedNearMisses(
            String method,
            RequestAddress address,
            QueryString query,
            @Nullable Endpoint winner,
            @Nullable Object answering) {
        List<Explanation.NearMiss> fitting = new ArrayList<>();
        List<Explanation.NearMiss> similar = new ArrayList<>();
        for (Endpoint endpoint : endpoints.all()) {
            if (endpoint.kind() != Endpoint.Kind.ANNOTATED || endpoint.equals(winner)) {
                continue;
            }
            boolean fits = endpoint.path().read(address.path()) != null;
            String reason = fits
                    ? unmet(endpoint, method, query, answering)
                    : NearMissReason.of(endpoint.path(), address.path(), answering == null);
            if (reason != null) {
                (fits ? fitting : similar).add(new MatchReport.Near(new EndpointRoute(endpoint), reason));
            }
        }
        return Stream.concat(fitting.stream(), similar.stream())
                .limit(MatchReport.MAX_NEAR_MISSES)
                .toList();
    }

    private String unmet(Endpoint endpoint, String method, QueryString query, @Nullable Object answering) {
        if (!AnnotatedRivals.takes(endpoint, method)) {
            return NearMissReason.ofMethod(endpoint.route(), method);
        }
        String condition = UrlConditions.unmet(endpoint.conditions(), query);
        if (condition != null) {
            return condition;
        }
        String assumption = UrlConditions.assumption(endpoint.conditions());
        if (!assumption.isEmpty() || AmbiguousMappings.hasCustomCondition(endpoint)) {
            return "it may take the request instead"
                    + (assumption.isEmpty() ? ", if its " + endpoint.proviso() + " holds" : assumption);
        }
        boolean ties = answering instanceof Endpoint winner
                && winner.kind() == endpoint.kind()
                && endpoints.ranking.compare(winner, endpoint) == 0
                && winner.route().methods().contains(method)
                        == endpoint.route().methods().contains(method)
                && winner.route().methods().isEmpty()
                        == endpoint.route().methods().isEmpty()
                && UrlConditions.assumption(winner.conditions()).isEmpty()
                && !AnnotatedRivals.haveSameAction(winner.route(), endpoint.route());
        return ties
                ? "it fits just as well, so Spring refuses the request as ambiguous"
                : comesFirst(String.valueOf(answering));
    }
}
