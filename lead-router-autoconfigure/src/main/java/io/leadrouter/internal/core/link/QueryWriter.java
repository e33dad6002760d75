package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the query of a link together. Thread-safe. */
final class QueryWriter {

    private final ValueFormatterFactory formatters;
    private final ValueSealer sealer;

    QueryWriter(ValueFormatterFactory formatters, ValueSealer sealer) {
        this.formatters = formatters;
        this.sealer = sealer;
    }

    /**
     * The whole query, with what the route's conditions fix, and with its sealed values encrypted.
     *
     * @throws LinkException if a value has no text
     */
    QueryString query(BoundRoute bound, LinkTarget target, LinkValues values) {
        TableRoute route = bound.route();
        QueryString query;
        try {
            query = meetingConditions(route, given(bound, target, values), values);
        } catch (BindingException refusal) {
            throw new LinkException("No link to " + route + ": " + refusal.getMessage() + ".", refusal);
        }
        for (String name : route.options().sealed().keySet()) {
            query = query.with(
                    name,
                    query.values(name).stream()
                            .map(value -> sealer.seal(route, name, value))
                            .toList());
        }
        return query;
    }

    /**
     * Returns the target's initial query, overridden by the parameters that the route does not use, and then by the
     * explicit query values.
     */
    QueryString given(BoundRoute bound, LinkTarget target, LinkValues values) {
        TableRoute route = bound.route();
        QueryString query = target.query();
        if (values.isCurrentPage() && !route.equals(target.routes().get(0))) {
            // Another route of the current page may hold in its path a value that the request had in its query.
            for (String name : values.params().keySet()) {
                query = route.positionOf(name) >= 0 ? query.without(name) : query;
            }
        }
        Map<String, ?> unused = bound.unused();
        Set<String> dropped = values.withoutQuery();
        if (dropped != null) {
            query = new QueryString(query.pairs().stream()
                    .filter(pair -> isNeeded(route, pair.name()))
                    .toList());
            unused = new LinkedHashMap<>(unused);
            unused.keySet().removeIf(name -> dropped.contains(name) && !isNeeded(route, name));
        }
        if (!unused.isEmpty() || !values.query().isEmpty()) {
            ValueFormatter formatter = formatters.create(route, name -> bound.values()[route.positionOf(name)]);
            query = with(with(query, unused, route, formatter), values.query(), route, formatter);
        }
        // The client chose the persisted values, so they must never be signed or sealed.
        if (route.options().signed() || dropped != null) {
            return query;
        }
        for (QueryString.Pair pair : target.persisted().pairs()) {
            String name = pair.name();
            if (!values.names(name)
                    && query.values(name).isEmpty()
                    && route.positionOf(name) < 0
                    && !route.options().sealed().containsKey(name)
                    && !hasConditionOn(route, name, target.persisted())) {
                query = query.with(name, target.persisted().values(name));
            }
        }
        return query;
    }

    /** Whether a parameter belongs to the route itself, as a sealed value or one that its conditions name. */
    static boolean isNeeded(TableRoute route, String name) {
        return route.options().sealed().containsKey(name)
                || ParamsCondition.parse(route.conditions().params()).stream()
                        .anyMatch(condition -> condition.name().equals(name));
    }

    private static boolean hasConditionOn(TableRoute route, String name, QueryString persisted) {
        return ParamsCondition.parse(route.conditions().params()).stream()
                .anyMatch(condition -> condition.name().equals(name) && !ParamsCondition.isMet(condition, persisted));
    }

    /**
     * Adds the parameters that the route's {@code params} condition fixes. A link to the current page is free to lead to
     * another route of its path.
     *
     * @throws BindingException if a request with the query would not meet the condition
     */
    static QueryString meetingConditions(TableRoute route, QueryString given, LinkValues values) {
        QueryString query = given;
        for (NameValueCondition condition : values.isCurrentPage()
                ? List.<NameValueCondition>of()
                : ParamsCondition.parse(route.conditions().params())) {
            String name = condition.name();
            if (ParamsCondition.isMet(condition, query)
                    || values.submission().supplied().contains(name)) {
                continue;
            }
            if (!query.values(name).isEmpty()) {
                throw new BindingException("'" + name + "' is "
                        + TemplateWriter.shown(query.values(name).get(0)) + ", but its params condition is "
                        + route.conditions().params());
            }
            if (condition.value() != null) {
                query = query.with(name, List.of(condition.value()));
            } else if (!values.submission().hasFields()
                    && ParamsCondition.requiredBy(route).contains(name)) {
                throw new BindingException("'" + name + "' is missing, which its params condition requires");
            }
        }
        return query;
    }

    private QueryString with(QueryString base, Map<String, ?> values, TableRoute route, ValueFormatter formatter) {
        QueryString query = base;
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            String name = entry.getKey();
            Object value = SimpleValues.unwrap(entry.getValue());
            if (value instanceof String
                    || value instanceof Number
                    || (value != null && formatter.isPlainDuringStartup(name, value))) {
                query = query.with(name, formatter.queryValues(name, value));
                continue;
            }
            Map<String, List<String>> fields = value == null
                    ? Map.of(name, List.of())
                    : new ObjectFlattener(formatters, route, formatter).flatten(name, value);
            // A new object replaces all of its fields in the current page's query.
            for (QueryString.Pair old : base.pairs()) {
                if (!fields.containsKey(old.name())
                        && !values.containsKey(old.name())
                        && (isWithin(old.name(), name)
                                || fields.keySet().stream().anyMatch(field -> isWithin(old.name(), field)))) {
                    query = query.without(old.name());
                }
            }
            for (Map.Entry<String, List<String>> field : fields.entrySet()) {
                if (field.getKey().equals(name) || !values.containsKey(field.getKey())) {
                    query = query.with(field.getKey(), field.getValue());
                }
            }
        }
        return query;
    }

    private static boolean isWithin(String path, String outer) {
        return path.startsWith(outer + "[") || path.startsWith(outer + ".");
    }
}
