package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the request for a link is sent, where that is known.
 *
 * @param method the HTTP method, which helps to choose the route; null if unknown
 * @param isForm whether a POST can stand for another method, with {@code _method}
 * @param supplied the parameters that the request has besides those of the link
 */
record FormSubmission(@Nullable String method, boolean isForm, Set<String> supplied) {

    static final FormSubmission UNKNOWN = new FormSubmission(null, false, Set.of());

    /** Waives a route's required request parameters. It is for routes that are filled only to try their paths. */
    static final FormSubmission WITH_ANY_FIELDS = new FormSubmission("GET", false, Set.of());

    /** Whether a form or a script may add any parameter. */
    boolean hasFields() {
        return method != null;
    }

    boolean reaches(TableRoute route) {
        return method == null
                || route.methods().isEmpty()
                || route.methods().contains(method)
                || (isForm && method.equals("POST") && !Collections.disjoint(route.methods(), HttpMethods.HIDDEN));
    }
}
