package io.leadrouter.internal.match;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.Params;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why a request goes where it goes. It reads every route, so it is for developers and not for the request path. */
public final class Explainer {

    private static final int MAX_NEAR_MISSES = 20;

    private final RouteMatcher matcher;

    public Explainer(RouteMatcher matcher) {
        this.matcher = matcher;
    }

    public Explanation explain(String method, String url) {
        String request = method + " " + url + ": ";
        try {
            Address address = Address.parse(url);
            if (address == null) {
                return new Report(
                        Optional.empty(),
                        request + "a path with an empty, '.' or '..' segment matches nothing",
                        List.of());
            }
            Match match = matcher.match(method, address, Gate.OPEN);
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
                                    : outcome(matcher.misses().of(method, address))),
                    near);
        } catch (BadUrlException refused) {
            return new Report(
                    Optional.empty(),
                    request + "refused with " + refused.status() + ". " + refused.getMessage(),
                    List.of());
        }
    }

    private static String outcome(@Nullable Miss miss) {
        if (miss instanceof Miss.Moved moved) {
            return "redirected to " + (moved.toHttps() ? "https at " : "")
                    + moved.to().path().encoded();
        }
        return "no route matches"
                + (miss instanceof Miss.WrongMethod wrong
                        ? "; the path allows " + String.join(", ", wrong.allowed())
                        : "");
    }

    /** Null if the route is not near. */
    private @Nullable String reason(TableRoute route, String method, Address address, @Nullable Match winner) {
        try {
            return route.path().read(address.path()) == null
                    ? PathDifference.of(route.path(), address.path(), winner == null)
                    : unmet(route, method, address, winner);
        } catch (BadUrlException refused) {
            return refused.getMessage();
        }
    }

    private String unmet(TableRoute route, String method, Address address, @Nullable Match winner) {
        if ((HttpMethods.bits(route.methods()) & HttpMethods.takers(method)) == 0) {
            return "it takes the method " + String.join(" or ", route.methods()) + ", not " + method;
        }
        Params written = Candidate.of(route).read(address);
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
            matcher.inbound().convert(route, written, Gate.OPEN, declined::add);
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
