package io.leadrouter.internal.match;

import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.Params;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route as the index holds it: one of its exact shapes, or all of it if its template must be read. */
final class Candidate extends PathIndex.Item {

    final TableRoute route;

    /** The rank of the route's last candidate. */
    final int lastRank;

    /** For each gap the length of the literal before it, then its slot; null if the template must be read. */
    private final int @Nullable [] gaps;

    /** The one match of a route that has no variables and converts nothing. */
    final @Nullable Match constant;

    Candidate(TableRoute route, int rank, int lastRank, @Nullable Shape exact) {
        super(rank, HttpMethods.bits(route.methods()));
        this.route = route;
        this.lastRank = lastRank;
        this.gaps = exact == null
                ? null
                : IntStream.range(0, exact.slots().size())
                        .flatMap(gap -> IntStream.of(
                                exact.literals().get(gap).length(),
                                exact.slots().get(gap)))
                        .toArray();
        boolean isConstant = exact != null
                && exact.slots().isEmpty()
                && route.conditions().host() == null
                && !route.handling().converts();
        this.constant = isConstant ? new Match(route, route.params(route.newValues())) : null;
    }

    /** The parameters, given that the path fits the shape; null if a regex, an empty gap or the host refuses. */
    @Nullable
    Params read(Address address) {
        @Nullable Object[] values = route.newValues();
        boolean fits = gaps != null
                ? readGaps(gaps, address.path(), values)
                : copy(route.path().read(address.path()), values, 0);
        Template host = route.conditions().host();
        if (fits && host != null) {
            fits = copy(
                    readHost(host, address.host()), values, route.path().slots().size());
        }
        return fits ? route.params(values) : null;
    }

    private boolean readGaps(int[] gaps, DecodedPath path, @Nullable Object[] values) {
        String outline = path.outline();
        int at = 0;
        for (int i = 0; i < gaps.length; i += 2) {
            int start = at + gaps[i];
            int slash = outline.indexOf('/', start);
            at = slash < 0 ? outline.length() : slash;
            String value = path.text().substring(start, at);
            ValueRegex regex = route.slots().get(gaps[i + 1]).regex();
            if (at == start || (regex != null && !regex.matches(value))) {
                return false;
            }
            values[gaps[i + 1]] = value;
        }
        return true;
    }

    /** A host's variables are inherited by links, so they take only what a link could hold. */
    static @Nullable Object @Nullable [] readHost(Template template, @Nullable String host) {
        return host != null && (template.slots().isEmpty() || Hosts.isValidName(host))
                ? template.read(DecodedPath.plain(host))
                : null;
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
