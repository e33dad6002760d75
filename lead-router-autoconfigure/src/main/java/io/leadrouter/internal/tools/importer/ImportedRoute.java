package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionMethod;
import java.util.List;
import java.util.Objects;

/**
 * One pattern of an annotated method, as a route.
 *
 * @param template below base-path
 * @param target as the route file names the method
 * @param produces the annotation's media types, or the wildcard type if it has none and ties with a route that has some
 */
record ImportedRoute(Endpoint endpoint, String template, String target, List<String> produces) {

    ActionMethod action() {
        return Objects.requireNonNull(endpoint.route().actionMethod());
    }

    String controller() {
        return target.substring(0, target.indexOf("::"));
    }

    ImportedRoute producing(List<String> types) {
        return new ImportedRoute(endpoint, template, target, types);
    }
}
