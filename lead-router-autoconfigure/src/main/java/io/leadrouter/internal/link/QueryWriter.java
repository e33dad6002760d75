package io.leadrouter.internal.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.signing.Sealer;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Query;
import java.util.Map;

/** Puts the query of a link together. Thread-safe. */
public final class QueryWriter {

    private final ValueText text;
    private final Sealer sealer;

    public QueryWriter(ValueText text, Sealer sealer) {
        this.text = text;
        this.sealer = sealer;
    }

    /**
     * The base, changed by the given parameters that the route does not use, changed by the explicit ones. Sealed values
     * in it are encrypted.
     *
     * @throws LinkException if a value has no text
     */
    public Query query(Filled filled, Query base, Map<String, ?> explicit) {
        TableRoute route = filled.route();
        Query query = with(with(base, filled.unused(), route), explicit, route);
        for (String name : route.handling().sealed().keySet()) {
            query = query.with(
                    name,
                    query.values(name).stream()
                            .map(value -> sealer.seal(route, name, value))
                            .toList());
        }
        return query;
    }

    private Query with(Query base, Map<String, ?> values, TableRoute route) {
        Query query = base;
        try {
            for (Map.Entry<String, ?> entry : values.entrySet()) {
                query = query.with(
                        entry.getKey(),
                        ValueText.items(entry.getValue()).stream()
                                .map(item -> text.of(item, entry.getKey(), route))
                                .toList());
            }
        } catch (Refusal refusal) {
            throw new LinkException("No link to " + route + ": " + refusal.getMessage() + ".", refusal);
        }
        return query;
    }
}
