package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.RouteParameters;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.RequestAddress;
import org.jspecify.annotations.Nullable;

/** A route as the index holds it: one of its exact shapes, or all of it if its template must be read. */
final class RouteCandidate {

    private static final Object[] NO_VALUES = {};

    final TableRoute route;
    final int rank;

    /** The rank of the route's last candidate. */
    final int lastRank;

    /** The matcher of the exact shape; null if the whole template must be matched. */
    private final @Nullable SegmentMatcher gaps;

    /** Whether there is neither a host nor anything that converts values. */
    private final boolean pathDecides;

    /** The one match of a shape without variables, where the path decides. */
    private final @Nullable MatchResult constant;

    // These are copied from the route, since reading the route is a CPU cache miss in a large table.
    private final String[] names;
    private final boolean hasDefaults;

    /** @param names those of the route's parameters, in an array that routes with the same names share */
    RouteCandidate(TableRoute route, String[] names, int rank, int lastRank, @Nullable PathShape exact) {
        this.rank = rank;
        this.names = names;
        boolean anyDefault = false;
        for (int i = 0; i < names.length; i++) {
            anyDefault |= route.defaultAt(i) != null;
        }
        this.hasDefaults = anyDefault;
        this.route = route;
        this.lastRank = lastRank;
        this.gaps = exact == null ? null : new SegmentMatcher(exact, route.path());
        this.pathDecides = route.conditions().host() == null && !route.options().converts();
        this.constant = exact != null && pathDecides && exact.slots().isEmpty()
                ? new MatchResult(route, route.params(route.newValues()))
                : null;
    }

    /** A route by itself, outside any index. */
    static RouteCandidate of(TableRoute route) {
        return new RouteCandidate(route, route.paramNames().toArray(String[]::new), 0, 0, null);
    }

    /** The parameters; null if the path or the host does not match. */
    @Nullable
    RouteParameters read(RequestAddress address) {
        @Nullable Object[] values = newValues();
        RouteTemplate host = pathDecides ? null : route.conditions().host();
        if (host != null && !readHost(host, address.host(), values)) {
            return null;
        }
        boolean fits = gaps != null
                ? gaps.read(address.path(), values)
                : copy(route.path().read(address.path()), values, 0);
        return fits ? new RouteParameters(names, values) : null;
    }

    /**
     * Matches a URL without decoding it first. Null does not rule out a match: the caller must then use {@link #read}.
     */
    @Nullable
    MatchResult readUndecoded(String url, LiteralCharacters inLiterals) {
        if (gaps == null || !pathDecides || !gaps.plain) {
            return null;
        }
        if (constant != null) {
            return gaps.readUndecoded(url, NO_VALUES, inLiterals) ? constant : null;
        }
        @Nullable Object[] values = newValues();
        return gaps.readUndecoded(url, values, inLiterals)
                ? new MatchResult(route, new RouteParameters(names, values))
                : null;
    }

    private @Nullable Object[] newValues() {
        return hasDefaults ? route.newValues() : new Object[names.length];
    }

    /** A host's variables are inherited by links, so they take only what a link could hold. */
    private boolean readHost(RouteTemplate template, @Nullable String host, @Nullable Object[] values) {
        if (template.parts().size() == 1 && template.parts().get(0) instanceof TemplatePart.Literal literal) {
            return literal.text().equals(host);
        }
        return host != null
                && (template.slots().isEmpty() || HostNames.isValidName(host))
                && copy(
                        template.read(DecodedPath.plain(host)),
                        values,
                        route.path().slots().size());
    }

    private static boolean copy(@Nullable Object @Nullable [] read, @Nullable Object[] values, int offset) {
        for (int i = 0; read != null && i < read.length; i++) {
            if (read[i] != null) {
                values[offset + i] = read[i];
            }
        }
        return read != null;
    }
}
