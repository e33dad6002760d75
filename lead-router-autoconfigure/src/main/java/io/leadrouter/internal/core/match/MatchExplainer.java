package io.leadrouter.internal.core.match;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteParameters;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why a request goes where it goes. It reads every route, so it is for developers and not for the request path. */
public final class MatchExplainer {

    private static final int MAX_NEAR_MISSES = 20;

    private final RouteMatcher matcher;

    public MatchExplainer(RouteMatcher matcher) {
        this.matcher = matcher;
    }

    public Explanation explain(String method, String url) {
        String request = method + " " + url + ": ";
        try {
            RequestAddress address = RequestAddress.parse(url);
            if (address == null) {
                return new Report(
                        Optional.empty(),
                        request + "a path with an empty, '.' or '..' segment matches nothing",
                        List.of());
            }
            MatchResult match = matcher.match(method, address, MatchCondition.OPEN);
            List<Explanation.NearMiss> near = new ArrayList<>();
            for (TableRoute route : matcher.table().routes()) {
                String reason = near.size() == MAX_NEAR_MISSES
                                || (match != null && match.route().equals(route))
                        ? null
                        : reason(route, method, address, match);
                if (reason != null) {
                    near.add(new Near(route, reason));
                }
            }
            return new Report(
                    Optional.ofNullable(match),
                    request
                            + (match != null
                                    ? "matches " + match
                                    : outcome(matcher.partialMatcher().of(method, address))),
                    near);
        } catch (RejectedUrlException refused) {
            return new Report(
                    Optional.empty(),
                    request + "refused with " + refused.status() + ". " + refused.getMessage(),
                    List.of());
        }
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
            TableRoute route, String method, RequestAddress address, @Nullable MatchResult winner) {
        try {
            return route.path().read(address.path()) == null
                    ? NearMissReason.of(route.path(), address.path(), winner == null)
                    : unmet(route, method, address, winner);
        } catch (RejectedUrlException refused) {
            return refused.getMessage();
        }
    }

    private String unmet(TableRoute route, String method, RequestAddress address, @Nullable MatchResult winner) {
        if ((HttpMethods.bits(route.methods()) & HttpMethods.takers(method)) == 0) {
            return "it takes the method " + String.join(" or ", route.methods()) + ", not " + method;
        }
        RouteParameters written = RouteCandidate.of(route).read(address);
        if (written == null) {
            return "it takes the host " + route.host()
                    + (address.host() == null ? ", and the URL names no host" : ", not " + address.host());
        }
        if (!RouteMatcher.acceptsScheme(route, address)) {
            return "it takes the scheme " + route.scheme() + ", not " + address.scheme();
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

    private record Near(Route route, String reason) implements Explanation.NearMiss {
        @Override
        public String toString() {
            return route + ": " + reason;
        }
    }

    private record Report(Optional<RouteMatch> match, String summary, List<Explanation.NearMiss> nearMisses)
            implements Explanation {
        Report {
            nearMisses = List.copyOf(nearMisses);
        }

        @Override
        public String toString() {
            return summary + nearMisses.stream().map(near -> "\n  " + near).collect(Collectors.joining());
        }
    }
}
