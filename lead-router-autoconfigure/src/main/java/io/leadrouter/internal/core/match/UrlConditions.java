package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.QueryString;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a URL alone tells about conditions: it has a query, but no headers and no body. */
public final class UrlConditions {

    private UrlConditions() {}

    public static QueryString queryOf(String url) {
        String sent = url.split("#", 2)[0];
        int mark = sent.indexOf('?');
        return mark < 0 ? QueryString.EMPTY : QueryString.parse(sent.substring(mark + 1));
    }

    /** Why a request with this query and no headers fails the {@code params} or the {@code headers}; null if it does not. */
    public static @Nullable String unmet(RouteConditions conditions, QueryString query) {
        String param = unmetParam(conditions, query);
        return param != null
                ? param
                : conditions.headers().stream()
                        .filter(expression ->
                                !NameValueCondition.parse(expression).isMetBy(null))
                        .map(expression -> "it needs the header " + expression)
                        .findFirst()
                        .orElse(null);
    }

    /** As in Spring, the first value of a parameter counts. */
    private static @Nullable String unmetParam(RouteConditions conditions, QueryString query) {
        for (String expression : conditions.params()) {
            NameValueCondition condition = NameValueCondition.parse(expression);
            String given = query.values(condition.name()).stream().findFirst().orElse(null);
            if (!condition.isMetBy(given)) {
                if (condition.negated()) {
                    return "it refuses the parameter " + condition.name()
                            + (condition.value() == null ? "" : "=" + given);
                }
                return "it needs the parameter " + expression
                        + (given == null ? "" : ", not " + condition.name() + "=" + given);
            }
        }
        return null;
    }

    /**
     * Returns a clause such as ", if the request meets produces [text/html]" for the conditions that were assumed to be
     * met; empty if there are none.
     */
    public static String assumption(RouteConditions conditions) {
        String unjudged = new RouteConditions(
                        Set.of(),
                        null,
                        null,
                        conditions.consumes(),
                        conditions.produces(),
                        List.of(),
                        conditions.headers(),
                        conditions.version())
                .describe();
        return unjudged.isEmpty() ? "" : ", if the request meets " + unjudged;
    }
}
