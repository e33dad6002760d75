package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A URL that is written by hand.
 *
 * @param written as the source has it
 * @param path null if too little of it is known
 * @param methods the link works if one of these is served; empty if any will do
 */
record HandWrittenLink(
        SourceLocation place, String written, @Nullable LinkPath path, Set<String> methods, Use use) {

    public enum Use {
        /** The URL is requested as written, after the context path. */
        AS_IT_IS,
        /**
         * The URL follows the context path, but a script or a fragment gets it and may append to it or fill in a
         * placeholder.
         */
        AS_BASE,
        /** The URL is requested without the context path. */
        FROM_SERVER_ROOT
    }

    static final Set<String> ANY_METHOD = Set.of();
    static final Set<String> GET = Set.of("GET");

    /** Whether the URL names a host or a scheme, or stays on the page. Such a URL is not checked. */
    static boolean leadsElsewhere(String url) {
        int colon = url.indexOf(':');
        int slash = url.indexOf('/');
        return url.isEmpty()
                || url.startsWith("//")
                || url.startsWith("#")
                || (colon > 0 && (slash < 0 || colon < slash));
    }

    boolean mayBeBase() {
        return use == Use.AS_BASE;
    }

    HandWrittenLink withoutPath() {
        return new HandWrittenLink(place, written, null, methods, use);
    }
}
