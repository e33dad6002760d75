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
 * @param redirected the method with which a client follows a redirect to the link; null for any other link
 */
record FormSubmission(
        @Nullable String method,
        boolean isForm,
        Set<String> supplied,
        @Nullable String redirected) {
    FormSubmission(@Nullable String method, boolean isForm, Set<String> supplied) {
        this(method, isForm, supplied, null);
    }

    static final FormSubmission UNKNOWN = new FormSubmission(null, false, Set.of());

    /** Waives a route's required request parameters. It is for routes that are filled only to try their paths. */
    static final FormSubmission WITH_ANY_FIELDS = new FormSubmission("GET", false, Set.of());

    /** Whether a form or a script may add any parameter. */
    boolean hasFields() {
        return method != null;
    }

    /** Returns the method with which a link to the route is followed. */
    String methodFor(TableRoute route) {
        Set<String> methods = route.methods();
        String sent = method != null ? method : redirected;
        if (sent != null && (methods.isEmpty() || methods.contains(sent))) {
            return sent;
        }
        if (isForm) {
            return HttpMethods.ofForm(methods, null).orElse("GET");
        }
        return methods.isEmpty() || methods.contains("GET")
                ? "GET"
                : methods.iterator().next();
    }

    /** A form whose own method no route of the target takes still sends a body, so it must not choose the route that shows it. */
    FormSubmission orPost() {
        return isForm && !"GET".equals(method) ? new FormSubmission("POST", true, supplied) : this;
    }

    /** Whether two routes share a path, and what is not known yet tells them apart: the request's method, or a form's fields. */
    boolean mayAvoid(TableRoute other, TableRoute own) {
        boolean byMethod = method == null
                && redirected == null
                && !other.methods().isEmpty()
                && (own.methods().isEmpty() || !other.methods().containsAll(own.methods()));
        boolean byFields = hasFields() && other.conditions().params().stream().anyMatch(param -> param.contains("!"));
        return (byMethod || byFields) && other.path().key().equals(own.path().key());
    }

    boolean reaches(TableRoute route) {
        return method == null
                || route.methods().isEmpty()
                || route.methods().contains(method)
                || (isForm && method.equals("POST") && !Collections.disjoint(route.methods(), HttpMethods.HIDDEN));
    }
}
