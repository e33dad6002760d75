package io.leadrouter.internal.core.match;

import io.leadrouter.Explanation;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteParameters;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says why a request goes where it goes. It reads every route, so it is for developers and not for the request path. */
public final class MatchExplainer {

    private final RouteMatcher matcher;

    public MatchExplainer(RouteMatcher matcher) {
        this.matcher = matcher;
    }

    public MatchReport explain(String method, String url) {
        String request = method + " " + url;
        try {
            RequestAddress address = RequestAddress.parse(url);
            if (address == null) {
                return MatchReport.of(request, "a path with an empty, '.' or '..' segment matches nothing");
            }
            QueryString query = UrlConditions.queryOf(url);
            MatchResult match = matcher.match(method, address, MatchCondition.OPEN);
            MatchResult winner =
                    match == null || UrlConditions.unmet(match.route().conditions(), query) == null
                            ? match
                            : winner(method, address, query);
            List<Explanation.NearMiss> near = new ArrayList<>();
            for (TableRoute route : matcher.table().routes()) {
                String reason = near.size() == MatchReport.MAX_NEAR_MISSES
                                || (winner != null && winner.route().equals(route))
                        ? null
                        : reason(route, method, address, query, winner);
                if (reason != null) {
                    near.add(new MatchReport.Near(route, reason));
                }
            }
            String outcome = winner != null
                    ? "matches " + winner
                            + UrlConditions.assumption(winner.route().conditions())
                    : outcome(match != null ? null : matcher.partialMatcher().of(method, address));
            return new MatchReport(
                    request, outcome, Optional.ofNullable(match), Optional.ofNullable(winner), near, List.of());
        } catch (RejectedUrlException refused) {
            return MatchReport.of(request, "refused with " + refused.status() + ". " + refused.getMessage());
        }
    }

    /** The route of a request without headers, or else one that the right headers would reach. */
    private @Nullable MatchResult winner(String method, RequestAddress address, QueryString query) {
        MatchResult plain = matcher.match(
                method, address, (route, written) -> UrlConditions.unmet(route.conditions(), query) == null);
        return plain != null
                ? plain
                : matcher.match(
                        method,
                        address,
                        (route, written) -> UrlConditions.unmetParam(route.conditions(), query) == null);
    }

    private static String outcome(@Nullable PartialMatch miss) {
        if (miss instanceof PartialMatch.Moved moved) {
            return "redirected to " + (moved.toHttps() ? "https at " : "")
                    + moved.to().path().encoded();
        }
        return "no route matches"
                + (miss instanceof PartialMatch.WrongMethod wrong
                        ? "; the path allows " + String.join(", ", wrong.allowed())
                        : "");
    }

    /** Null if the route is not near. */
    private @Nullable String reason(
            TableRoute route, String method, RequestAddress address, QueryString query, @Nullable MatchResult winner) {
        try {
            return route.path().read(address.path()) == null
                    ? NearMissReason.of(route.path(), address.path(), winner == null)
                    : unmet(route, method, address, query, winner);
        } catch (RejectedUrlException refused) {
            return refused.getMessage();
        }
    }

    private String unmet(
            TableRoute route, String method, RequestAddress address, QueryString query, @Nullable MatchResult winner) {
        if ((HttpMethods.bits(route.methods()) & HttpMethods.takers(method)) == 0) {
            return NearMissReason.ofMethod(route, method);
        }
        RouteParameters written = RouteCandidate.of(route).read(address);
        if (written == null) {
            return "it takes the host " + route.host()
                    + (address.host() == null ? ", and the URL names no host" : ", not " + address.host());
        }
        if (!RouteMatcher.acceptsScheme(route, address)) {
            return "it takes the scheme " + route.scheme() + ", not " + address.scheme();
        }
        String condition = UrlConditions.unmet(route.conditions(), query);
        if (condition != null) {
            return condition;
        }
        List<TableRoute> routes = matcher.table().routes();
        List<String> declined = new ArrayList<>();
        if (winner == null || routes.indexOf(route) < routes.indexOf(winner.route())) {
            matcher.decoder().convert(route, written, MatchCondition.OPEN, declined::add);
        }
        return !declined.isEmpty()
                ? declined.get(0)
                : winner == null ? "its resolver declined" : "it fits too, but " + winner.route() + " comes first";
    }
}
