package io.leadrouter.internal.core.table;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a route that are no conditions: mostly what happens between a match and the action, and the reverse in a link.
 *
 * @param middleware bean names and {@link RouteMiddleware} objects, outermost first
 * @param codecs those for the route's variables, by name
 * @param sealed the names of encrypted parameters, each with the regex of its plain value if it has one
 * @param methodOverride whether a form's {@code _method} may lead to the route
 * @param takesOver whether the route stands in for mapping annotations of its action, which may have been removed since
 */
public record RouteOptions(
        List<Object> middleware,
        Set<String> persist,
        List<String> persistQuery,
        Map<String, ParamCodec> codecs,
        @Nullable RouteResolver resolver,
        boolean signed,
        Map<String, Optional<VariableRegex>> sealed,
        boolean methodOverride,
        boolean takesOver) {

    public static final RouteOptions NONE = ofCodecs(Map.of());

    public static RouteOptions ofCodecs(Map<String, ParamCodec> codecs) {
        return new RouteOptions(List.of(), Set.of(), List.of(), codecs, null, false, Map.of(), true, false);
    }

    /** Whether it equals {@link #NONE}. A record's own {@code equals} takes a cold JVM many milliseconds to set up. */
    public boolean isNone() {
        return middleware.isEmpty()
                && persist.isEmpty()
                && persistQuery.isEmpty()
                && !converts()
                && !signed
                && methodOverride
                && !takesOver;
    }

    public boolean needsKeys() {
        return signed || !sealed.isEmpty();
    }

    /** Whether the action gets other values than the URL shows, which also means that the route may decline. */
    public boolean converts() {
        return resolver != null || !codecs.isEmpty() || !sealed.isEmpty();
    }
}
