package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the first declared route that accepts a request. Thread-safe. Its methods may throw a {@link RejectedUrlException}. */
public final class RouteMatcher {

    static final int NO_BOUND = Integer.MAX_VALUE;

    private final RouteTable table;
    private final RouteIndex index;
    private final ParameterDecoder decoder;
    private final PartialMatcher partialMatcher;

    public RouteMatcher(RouteTable table, ValueSealer sealer, boolean redirectsTrailingSlash) {
        this.table = table;
        this.index = new RouteIndex(table);
        this.decoder = new ParameterDecoder(sealer);
        this.partialMatcher = new PartialMatcher(this, redirectsTrailingSlash);
    }

    public RouteTable table() {
        return table;
    }

    /** A route that names HEAD or OPTIONS comes before those that only accept them; HEAD then falls back to GET. */
    public @Nullable MatchResult match(String method, RequestAddress address, MatchCondition condition) {
        int bit = HttpMethods.bit(method);
        if (bit != HttpMethods.HEAD && bit != HttpMethods.OPTIONS) {
            return find(address, bit | HttpMethods.ANY, NO_BOUND, condition);
        }
        MatchResult named = find(address, bit, NO_BOUND, condition);
        return named != null ? named : find(address, HttpMethods.accepting(method), NO_BOUND, condition);
    }

    /** Matches a path or an absolute URL. */
    public @Nullable MatchResult match(String method, String url) {
        MatchResult match = matchUndecoded(method, url);
        if (match != null) {
            return match;
        }
        RequestAddress address = RequestAddress.parse(url);
        return address == null ? null : match(method.toUpperCase(Locale.ROOT), address, MatchCondition.OPEN);
    }

    /**
     * The fast path: matches a URL without decoding it first, which most URLs do not need. It finds only a route
     * without host, codec, resolver or seal, and only if no earlier route has the path on any host or scheme. Null does
     * not rule out a match: the caller must then parse the URL.
     */
    public @Nullable MatchResult matchUndecoded(String method, String url) {
        int bit = HttpMethods.bit(method);
        RouteCandidate first = (bit & ~HttpMethods.ONLY_IF_NAMED) != 0 && url.length() <= DecodedPath.MAX_LENGTH
                ? index.first(url, bit | HttpMethods.ANY, NO_BOUND)
                : null;
        return first == null ? null : first.readUndecoded(url, index.inLiterals);
    }

    /**
     * Returns a test that is false for a path only if no earlier route matches it. Returns null if no earlier route can
     * match any path of this route.
     */
    public @Nullable Predicate<DecodedPath> overlapping(TableRoute route, String method) {
        int methods = HttpMethods.firstChoice(method);
        int rank = index.rankOf(route);
        return PathShape.of(route.path()).stream().anyMatch(shape -> index.overlaps(shape, methods, rank))
                ? path -> index.first(path.masked(), methods, rank) != null
                : null;
    }

    /** The match of the first route that has one of the methods, and that the condition admits. */
    public @Nullable MatchResult match(int methods, RequestAddress address, MatchCondition condition) {
        return find(address, methods, NO_BOUND, condition);
    }

    /** The routes before the given one that have the address and one of the methods. No codec or resolver is asked. */
    public List<TableRoute> fittingBefore(TableRoute route, int methods, RequestAddress address) {
        return fitting(address, methods, index.rankOf(route));
    }

    /** All routes that have the address and one of the methods. No codec or resolver is asked. */
    public List<TableRoute> fitting(RequestAddress address, int methods) {
        return fitting(address, methods, NO_BOUND);
    }

    private List<TableRoute> fitting(RequestAddress address, int methods, int before) {
        List<TableRoute> fitting = new ArrayList<>();
        find(address, methods, before, (route, written) -> {
            fitting.add(route);
            return false;
        });
        return fitting;
    }

    @Nullable
    MatchResult find(RequestAddress address, int methods, int before, MatchCondition condition) {
        RouteIndex.Search search = index.search(address, methods, before);
        RouteCandidate candidate = search.first();
        while (candidate != null) {
            TableRoute route = candidate.route;
            Map<String, Object> written = acceptsScheme(route, address) ? candidate.read(address) : null;
            if (written != null && condition.admits(route, written)) {
                MatchResult match = route.options().converts()
                        ? decoder.convert(route, written, condition.query(), reason -> {})
                        : new MatchResult(route, written);
                if (match != null) {
                    return match;
                }
            }
            // Once one shape of a route has matched, its other shapes are skipped: a route reads a URL in only one way.
            candidate = search.next(candidate, written == null ? candidate.rank : candidate.lastRank);
        }
        return null;
    }

    public static boolean acceptsScheme(TableRoute route, RequestAddress address) {
        String scheme = route.conditions().scheme();
        return scheme == null || address.scheme() == null || scheme.equals(address.scheme());
    }

    /** The values that an address gives a route, as text and with their seals opened; null if it does not match. */
    public @Nullable Map<String, Object> readOpened(TableRoute route, RequestAddress address, QueryString query) {
        Map<String, Object> read = RouteCandidate.of(route).read(address);
        return read == null ? null : decoder.open(route, read, query, reason -> {});
    }

    /**
     * The match of one route by itself, with its codecs and its resolver asked.
     *
     * @param query where sealed values that are not variables come from
     * @param declined is told why a codec, a seal or the resolver declined
     */
    public @Nullable MatchResult match(
            TableRoute route, RequestAddress address, QueryString query, Consumer<String> declined) {
        Map<String, Object> read = RouteCandidate.of(route).read(address);
        if (read == null) {
            return null;
        }
        return route.options().converts()
                ? decoder.convert(route, read, query, declined)
                : new MatchResult(route, read);
    }

    public boolean accepts(TableRoute route, RequestAddress address) {
        return match(route, address, QueryString.EMPTY, reason -> {}) != null;
    }

    public PartialMatcher partialMatcher() {
        return partialMatcher;
    }
}
