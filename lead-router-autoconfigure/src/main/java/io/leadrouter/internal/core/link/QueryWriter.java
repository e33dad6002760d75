package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.Map;

/** Puts the query of a link together. Thread-safe. */
public final class QueryWriter {

    private final ValueFormatter text;
    private final ValueSealer sealer;

    public QueryWriter(ValueFormatter text, ValueSealer sealer) {
        this.text = text;
        this.sealer = sealer;
    }

    /**
     * The base, changed by the given parameters that the route does not use, changed by the explicit ones. Sealed values
     * in it are encrypted.
     *
     * @throws LinkException if a value has no text
     */
    public QueryString query(BoundRoute bound, QueryString base, Map<String, ?> explicit) {
        TableRoute route = bound.route();
        QueryString query = with(with(base, bound.unused(), route), explicit, route);
        for (String name : route.options().sealed().keySet()) {
            query = query.with(
                    name,
                    query.values(name).stream()
                            .map(value -> sealer.seal(route, name, value))
                            .toList());
        }
        return query;
    }

    private QueryString with(QueryString base, Map<String, ?> values, TableRoute route) {
        QueryString query = base;
        try {
            for (Map.Entry<String, ?> entry : values.entrySet()) {
                query = query.with(
                        entry.getKey(),
                        ValueFormatter.items(entry.getValue()).stream()
                                .map(item -> text.of(item, entry.getKey(), route))
                                .toList());
            }
        } catch (BindingException refusal) {
            throw new LinkException("No link to " + route + ": " + refusal.getMessage() + ".", refusal);
        }
        return query;
    }
}
