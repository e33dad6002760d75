package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds out whether a request that no route takes calls for another answer than a 404. */
public final class PartialMatcher {

    private final RouteMatcher matcher;
    private final boolean redirectsTrailingSlash;

    PartialMatcher(RouteMatcher matcher, boolean redirectsTrailingSlash) {
        this.matcher = matcher;
        this.redirectsTrailingSlash = redirectsTrailingSlash;
    }

    /** Returns why no route takes the request, or null if the answer is a 404. */
    public @Nullable PartialMatch of(String method, RequestAddress address) {
        PartialMatch secure = onHttps(method, address);
        if (secure != null) {
            return secure;
        }
        Set<String> allowed = otherMethods(method, address);
        if (!allowed.isEmpty()) {
            return new PartialMatch.WrongMethod(allowed);
        }
        DecodedPath other = address.path().withOtherEnding();
        return other == null ? null : ofOtherEnding(method, address.withPath(other));
    }

    /** Returns the redirect for a request that differs from the given address by its trailing slash; null for a 404. */
    public @Nullable PartialMatch ofOtherEnding(String method, RequestAddress declared) {
        if (!redirectsTrailingSlash) {
            return null;
        }
        TableRoute route = first(declared, HttpMethods.accepting(method), any -> true);
        return route != null ? new PartialMatch.Moved(route, declared, false) : onHttps(method, declared);
    }

    private @Nullable PartialMatch onHttps(String method, RequestAddress address) {
        boolean mayMove = "http".equals(address.scheme()) && (method.equals("GET") || method.equals("HEAD"));
        TableRoute route = mayMove
                ? first(address.withScheme("https"), HttpMethods.accepting(method), secure -> secure.scheme() != null)
                : null;
        return route == null ? null : new PartialMatch.Moved(route, address, true);
    }

    /**
     * Returns the methods for {@code Allow}: those of the routes at this address that were not tried for the request,
     * plus HEAD and OPTIONS.
     */
    private Set<String> otherMethods(String method, RequestAddress address) {
        int tried = HttpMethods.firstChoice(method) | (method.equals("HEAD") ? HttpMethods.accepting(method) : 0);
        Set<String> allowed = new TreeSet<>(HttpMethods.ORDER);
        int wanted = ~tried;
        TableRoute route;
        while ((route = first(address, wanted, other -> (HttpMethods.bits(other.methods()) & tried) == 0)) != null) {
            allowed.addAll(route.methods().isEmpty() ? HttpMethods.COMMON : route.methods());
            allowed.addAll(allowed.contains("GET") ? List.of("HEAD", "OPTIONS") : List.of("OPTIONS"));
            wanted &= ~HttpMethods.bits(route.methods());
        }
        return allowed;
    }

    /**
     * Returns the first route that passes the filter and takes the address. A signed or sealed route counts without
     * asking its resolver, whose answer would tell anybody which of its links exist.
     */
    private @Nullable TableRoute first(RequestAddress address, int methods, Predicate<TableRoute> filter) {
        List<TableRoute> signedOrSealed = new ArrayList<>(0);
        MatchResult match = matcher.find(address, methods, RouteMatcher.NO_BOUND, (route, written) -> {
            if (filter.test(route) && route.options().needsKeys()) {
                signedOrSealed.add(route);
            }
            return signedOrSealed.isEmpty() && filter.test(route);
        });
        if (match != null) {
            return match.route();
        }
        return signedOrSealed.isEmpty() ? null : signedOrSealed.get(0);
    }
}
