package io.leadrouter.internal.match;

import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Query;
import java.util.Map;

/** Conditions that only the caller can judge, asked once a route's path, method, host and scheme fit. */
public interface Gate {

    Gate OPEN = (route, written) -> true;

    /** Runs before codecs and the resolver, so that a request that is turned away reaches no application code. */
    boolean admits(TableRoute route, Map<String, Object> written);

    /** Where sealed values that are not variables come from. */
    default Query query() {
        return Query.EMPTY;
    }
}
