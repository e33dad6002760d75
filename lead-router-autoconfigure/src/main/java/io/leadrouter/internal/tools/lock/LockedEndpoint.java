package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint as a lock file knows it, without any object of the application.
 *
 * @param action null for any other target
 * @param leadsTo the action of a redirect that names it otherwise than by the name of its routes
 * @param inputs null where they are unknown, as in format 1
 * @param locale the parameter from which the router takes the request's locale
 * @param defaultView that of an action which names none; {@link #VIEW_OF_URL} where Spring derives it from the path
 * @param locations the class path folders of a resource handler
 * @param line its line in the file
 * @param running the application's endpoint that the line was written from; null for a line of a file
 */
record LockedEndpoint(
        Endpoint endpoint,
        @Nullable ActionId action,
        @Nullable ActionId leadsTo,
        @Nullable ActionInputs inputs,
        @Nullable String locale,
        @Nullable String defaultView,
        List<String> locations,
        Map<String, LockedEntity> entities,
        LockedAccess access,
        String line,
        @Nullable Endpoint running) {

    static final String VIEW_OF_URL = "{path}";

    /** An entry that a report proposes. */
    static LockedEndpoint proposed(Endpoint redirect) {
        return new LockedEndpoint(
                redirect,
                null,
                null,
                null,
                null,
                null,
                List.of(),
                Map.of(),
                LockedAccess.NONE,
                redirect.toString(),
                null);
    }

    /** Whether both take the same from a request, so that equal variables mean equal answers. */
    boolean takesSameAs(LockedEndpoint other) {
        return Objects.equals(inputs, other.inputs)
                && Objects.equals(locale, other.locale)
                && entities.equals(other.entities);
    }
}
