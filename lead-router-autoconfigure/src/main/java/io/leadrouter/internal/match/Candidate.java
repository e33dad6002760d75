package io.leadrouter.internal.match;

import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.Params;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import org.jspecify.annotations.Nullable;

/** A route as the index holds it: one of its exact shapes, or all of it if its template must be read. */
final class Candidate extends PathIndex.Item {

    final TableRoute route;

    /** The rank of the route's last candidate. */
    final int lastRank;

    /** The one match of a route that has no variables and converts nothing. */
    final @Nullable Match constant;

    /** For each gap the length of the literal before it, then its slot; null if the template must be read. */
    private final int @Nullable [] gaps;

    private final boolean hasRegexes;

    /** Whether the shape is exact, its literals need no decoding, and nothing but the path decides. */
    private final boolean direct;

    Candidate(TableRoute route, int rank, int lastRank, @Nullable Shape exact) {
        super(rank, HttpMethods.bits(route.methods()));
        this.route = route;
        this.lastRank = lastRank;
        this.gaps = exact == null ? null : gapsOf(exact);
        this.hasRegexes = route.slots().stream().anyMatch(slot -> slot.regex() != null);
        boolean pathDecides =
                route.conditions().host() == null && !route.handling().converts();
        this.direct = exact != null && pathDecides && DecodedPath.isPlain(String.join("_", exact.literals()));
        this.constant = exact != null && pathDecides && exact.slots().isEmpty()
                ? new Match(route, route.params(route.newValues()))
                : null;
    }

    private static int[] gapsOf(Shape shape) {
        int[] gaps = new int[2 * shape.slots().size()];
        for (int gap = 0; gap < shape.slots().size(); gap++) {
            gaps[2 * gap] = shape.literals().get(gap).length();
            gaps[2 * gap + 1] = shape.slots().get(gap);
        }
        return gaps;
    }

    /** The parameters, given that the path fits the shape; null if a regex, an empty gap or the host refuses. */
    @Nullable
    Params read(Address address) {
        @Nullable Object[] values = route.newValues();
        boolean fits = gaps != null
                ? readGaps(gaps, address.path(), values)
                : copy(route.path().read(address.path()), values, 0);
        Template host = route.conditions().host();
        return fits && (host == null || readHost(host, address.host(), values)) ? route.params(values) : null;
    }

    private boolean readGaps(int[] gaps, DecodedPath path, @Nullable Object[] values) {
        int at = 0;
        for (int i = 0; i < gaps.length; i += 2) {
            int start = at + gaps[i];
            at = PathIndex.endOfSegment(path.outline(), start);
            if (at == start || !take(gaps[i + 1], path.text().substring(start, at), values)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Reads a URL that fits the shape as it stands. Its literal parts are then plain text, so if the gaps are too, it
     * needs no decoding. Null says only that it takes {@link #read} to tell.
     */
    @Nullable
    Match readUndecoded(String url) {
        if (!direct || gaps == null || constant != null) {
            return direct ? constant : null;
        }
        @Nullable Object[] values = route.newValues();
        int at = 0;
        for (int i = 0; i < gaps.length; i += 2) {
            int start = at + gaps[i];
            at = DecodedPath.endOfPlainSegment(url, start);
            if (at <= start || !take(gaps[i + 1], url.substring(start, at), values)) {
                return null;
            }
        }
        return new Match(route, route.params(values));
    }

    private boolean take(int slot, String value, @Nullable Object[] values) {
        values[slot] = value;
        ValueRegex regex = hasRegexes ? route.slots().get(slot).regex() : null;
        return regex == null || regex.matches(value);
    }

    /** A host's variables are inherited by links, so they take only what a link could hold. */
    private boolean readHost(Template template, @Nullable String host, @Nullable Object[] values) {
        if (template.parts().size() == 1 && template.parts().get(0) instanceof Part.Literal literal) {
            return literal.text().equals(host);
        }
        return host != null
                && (template.slots().isEmpty() || Hosts.isValidName(host))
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
