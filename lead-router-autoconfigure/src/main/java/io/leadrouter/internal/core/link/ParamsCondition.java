package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.List;

/** The {@code params} condition of a route, as a link has to meet it. */
public final class ParamsCondition {

    private ParamsCondition() {}

    static List<NameValueCondition> parse(List<String> expressions) {
        return expressions.isEmpty()
                ? List.of()
                : expressions.stream().map(NameValueCondition::parse).toList();
    }

    /** The parameters that a link to the route must be given. A request with a body may have them there. */
    public static List<String> requiredBy(TableRoute route) {
        return route.methods().isEmpty() || route.methods().contains("GET") ? names(route, false) : List.of();
    }

    /** The parameters of which the route demands one value, which a link can add by itself. */
    public static List<String> fixedBy(TableRoute route) {
        return names(route, true);
    }

    private static List<String> names(TableRoute route, boolean withValue) {
        return parse(route.conditions().params()).stream()
                .filter(condition -> !condition.negated() && (condition.value() != null) == withValue)
                .map(NameValueCondition::name)
                .toList();
    }

    /** As in Spring, only the first value of a name counts. */
    static boolean isMet(NameValueCondition condition, QueryString query) {
        List<String> values = query.values(condition.name());
        return condition.isMetBy(values.isEmpty() ? null : values.get(0));
    }
}
