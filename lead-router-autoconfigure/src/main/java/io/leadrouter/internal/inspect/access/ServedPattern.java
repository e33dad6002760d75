package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Set;

/**
 * Paths that something other than a handler mapping serves, after the context path.
 *
 * @param methods empty for any
 * @param certain false where something only may answer there
 */
public record ServedPattern(String pattern, RouteTemplate path, Set<String> methods, boolean certain) {

    public static final String EVERYTHING = "/**";

    /** Takes a pattern in Spring's syntax. */
    public static ServedPattern of(String pattern, String... methods) {
        return new ServedPattern(
                pattern, new SpringPatternConverter().convert(pattern), Set.of(methods), !pattern.equals(EVERYTHING));
    }

    ServedPattern uncertain() {
        return new ServedPattern(pattern, path, methods, false);
    }
}
