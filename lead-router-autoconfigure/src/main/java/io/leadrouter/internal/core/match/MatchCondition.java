package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.Map;

/** Conditions that only the caller can judge, asked once a route's path, method, host and scheme fit. */
public interface MatchCondition {

    MatchCondition OPEN = (route, written) -> true;

    /** Runs before codecs and the resolver, so that a request that is turned away reaches no application code. */
    boolean admits(TableRoute route, Map<String, Object> written);

    /** Where sealed values that are not variables come from. */
    default QueryString query() {
        return QueryString.EMPTY;
    }
}
