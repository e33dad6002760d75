package io.leadrouter.internal.core.endpoint;

import io.leadrouter.Explanation;
import io.leadrouter.internal.core.match.MatchReport;
import io.leadrouter.internal.core.match.NearMissReason;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says of each route and annotated method that came close to a request why it did not get it. It reads them all. */
final class NearMisses {
    private final ExampleRequest request;
    private final QueryString query;
    private final Selection selection;
    private final Map<TableRoute, String> declined;

    /** Takes the reason of each route whose codec, seal or resolver declined. */
    NearMisses(ExampleRequest request, QueryString query, Selection selection, Map<TableRoute, String> declined) {
        this.request = request;
        this.query = query;
        this.selection = selection;
        this.declined = declined;
    }

    /** In the order of the table. The address lacks base-path. */
    List<Explanation.NearMiss> ofRoutes(List<TableRoute> routes, RequestAddress address) {
        Endpoint winner = selection.winner();
        List<Explanation.NearMiss> near = new ArrayList<>();
        for (int i = 0; i < routes.size() && near.size() < MatchReport.MAX_NEAR_MISSES; i++) {
            TableRoute route = routes.get(i);
            String reason = winner != null && winner.route().equals(route) ? null : reason(route, address);
            if (reason != null) {
                near.add(new MatchReport.Near(route, reason));
            }
        }
        return near;
    }

    /** Those that have the path come first. */
    List<Explanation.NearMiss> ofAnnotated(List<Endpoint> endpoints) {
        DecodedPath path = request.address().path();
        List<Explanation.NearMiss> fitting = new ArrayList<>();
        List<Explanation.NearMiss> similar = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            if (endpoint.kind() != Endpoint.Kind.ANNOTATED || endpoint.equals(selection.winner())) {
                continue;
            }
            boolean fits = endpoint.path().read(path) != null;
            String reason =
                    fits ? reason(endpoint) : NearMissReason.of(endpoint.path(), path, selection.winner() == null);
            if (reason != null) {
                (fits ? fitting : similar).add(new MatchReport.Near(new EndpointRoute(endpoint), reason));
            }
        }
        return Stream.concat(fitting.stream(), similar.stream())
                .limit(MatchReport.MAX_NEAR_MISSES)
                .toList();
    }

    /** Null if the route is not near. */
    private @Nullable String reason(TableRoute route, RequestAddress address) {
        Endpoint winner = selection.winner();
        try {
            if (route.path().read(address.path()) == null) {
                return NearMissReason.of(route.path(), address.path(), winner == null);
            }
            String unmet = unmet(route, address);
            if (unmet != null) {
                return unmet;
            }
        } catch (RejectedUrlException refused) {
            return refused.getMessage();
        }
        if (winner == null && route.conditions().version() != null && !declined.containsKey(route)) {
            return "it takes the API version " + route.conditions().version();
        }
        String guards = winner == null || winner.kind() == Endpoint.Kind.ROUTE ? "" : RouteGuards.of(route);
        return declined.getOrDefault(
                route, comesFirst() + (guards.isEmpty() ? "" : ", so the request skips " + guards));
    }

    private String reason(Endpoint endpoint) {
        String unmet = unmet(endpoint.route(), request.address());
        if (unmet != null) {
            return unmet;
        }
        String assumption = UrlConditions.assumption(endpoint.conditions());
        if (!assumption.isEmpty() || endpoint.hasCustomCondition()) {
            return "it may take the request instead"
                    + (assumption.isEmpty() ? ", if its " + endpoint.dependsOn() + " holds" : assumption);
        }
        Endpoint winner = selection.winner();
        return winner != null && selection.isTied(endpoint) && !winner.route().hasActionOf(endpoint.route())
                ? "it fits just as well, so Spring refuses the request as ambiguous"
                : comesFirst();
    }

    /** What the URL and the method show to be wrong for a mapping that has the path; null if nothing. */
    private @Nullable String unmet(TableRoute route, RequestAddress address) {
        if (!HttpMethods.reaches(request.method(), route.methods())) {
            return NearMissReason.ofMethod(route, request.method());
        }
        RouteTemplate host = route.conditions().host();
        if (host != null && (address.host() == null || host.read(DecodedPath.plain(address.host())) == null)) {
            return "it takes the host " + route.host()
                    + (address.host() == null ? ", and the URL names no host" : ", not " + address.host());
        }
        return RouteMatcher.acceptsScheme(route, address)
                ? UrlConditions.unmet(route.conditions(), query)
                : "it takes the scheme " + route.scheme() + ", not " + address.scheme();
    }

    private String comesFirst() {
        Endpoint winner = selection.winner();
        if (winner == null) {
            return "it declined the request";
        }
        Object first = switch (winner.kind()) {
            case ROUTE -> winner.route();
            case STATIC_FILES -> "a static file";
            default -> winner;
        };
        return "it fits too, but " + first + " comes first";
    }
}
