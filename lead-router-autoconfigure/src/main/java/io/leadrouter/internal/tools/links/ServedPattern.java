package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Set;

/**
 * Paths that something other than a handler mapping serves, after the context path.
 *
 * @param methods empty for any
 * @param certain false where something only may answer there
 */
record ServedPattern(String pattern, RouteTemplate path, Set<String> methods, boolean certain) {

    static final String EVERYTHING = "/**";

    /** @param pattern in Spring's syntax */
    static ServedPattern of(String pattern, String... methods) {
        return new ServedPattern(
                pattern, new SpringPatternConverter().convert(pattern), Set.of(methods), !pattern.equals(EVERYTHING));
    }

    ServedPattern uncertain() {
        return new ServedPattern(pattern, path, methods, false);
    }

    boolean matches(LinkPath link) {
        return new LinkPathMatcher(link, LinkPathMatcher::fitsRegex).matches(path.parts());
    }
}
