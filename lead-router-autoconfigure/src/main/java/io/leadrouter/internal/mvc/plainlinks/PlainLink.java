package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A URL that is written by hand.
 *
 * @param written as the source has it
 * @param path null if too little of it is known
 * @param methods the link works if one of these is served; empty if any will do
 * @param mayBeBase whether a script or a fragment gets it, which may append to it or fill in a placeholder
 */
record PlainLink(
        SourceLocation place, String written, @Nullable LinkPath path, Set<String> methods, boolean mayBeBase) {

    static final Set<String> ANY_METHOD = Set.of();
    static final Set<String> GET = Set.of("GET");

    /** Whether the URL names a host or a scheme, or stays on the page, so that it is none of the check's business. */
    static boolean leadsElsewhere(String url) {
        int colon = url.indexOf(':');
        int slash = url.indexOf('/');
        return url.isEmpty()
                || url.startsWith("//")
                || url.startsWith("#")
                || (colon > 0 && (slash < 0 || colon < slash));
    }
}
