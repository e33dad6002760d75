package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A route with the values of a link in it.
 *
 * @param path encoded, without any prefix
 * @param values the text of each of the route's parameters
 * @param unused the parameters that the route does not use
 * @param used how many of the given parameters it uses
 * @param unasked how many of its fixed parameters were not asked for
 * @param distance how far its fixed parameters are from what the link would inherit; 0 if they agree
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and passed on by one thread.
public record BoundRoute(
        TableRoute route,
        String path,
        @Nullable String host,
        @Nullable Object[] values,
        Map<String, ?> unused,
        int used,
        int unasked,
        int distance) {

    boolean isBetterThan(BoundRoute other) {
        if (distance != other.distance) {
            return distance < other.distance;
        }
        return used != other.used ? used > other.used : unasked < other.unasked;
    }

    /** Counts the parameters of a {@code params} condition like the route's own. */
    BoundRoute counting(int moreUsed, int moreUnasked) {
        return new BoundRoute(route, path, host, values, unused, used + moreUsed, unasked + moreUnasked, distance);
    }

    /** Whether a match of another route is equivalent to this link: it has the same target and the same values. */
    public boolean hasEffectOf(TableRoute other, Map<String, Object> written) {
        return route.answer() != null && route.answer().equals(other.answer()) && written.equals(route.params(values));
    }

    /** The address that a request for this link has. */
    public RequestAddress address(@Nullable String schemeOtherwise, @Nullable String hostOtherwise) {
        return new RequestAddress(
                route.scheme() != null ? route.scheme() : schemeOtherwise,
                host != null ? host : hostOtherwise,
                Objects.requireNonNull(DecodedPath.parse(path)));
    }
}
