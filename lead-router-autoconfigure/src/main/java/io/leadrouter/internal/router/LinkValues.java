package io.leadrouter.internal.router;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a link is made from.
 *
 * @param formMethod that of the form whose action the link is, if it is one
 */
record LinkValues(
        String target,
        Map<String, ?> params,
        Map<String, ?> query,
        @Nullable String fragment,
        @Nullable Duration lifetime,
        @Nullable String formMethod) {

    LinkValues(String target, Map<String, ?> params) {
        this(target, params, Map.of(), null, null, null);
    }

    boolean isCurrentPage() {
        return target.equals(".");
    }
}
