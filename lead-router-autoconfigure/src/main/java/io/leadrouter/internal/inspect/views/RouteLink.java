package io.leadrouter.internal.inspect.views;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A target that a view names literally.
 *
 * @param given the names of the parameters; null where they are known only when the view is rendered
 * @param pattern whether the target is the argument of {@code #routes.current}
 * @param sending how the attribute's URL is requested; null if that is unknown
 */
record RouteLink(
        String target,
        @Nullable Set<String> given,
        boolean pattern,
        Written written,
        @Nullable Sending sending) {

    /**
     * What an attribute says about the request.
     *
     * @param method null if it is left to the route or known only when the view is rendered
     */
    record Sending(String attribute, @Nullable String method, Sender sender) {}

    enum Sender {
        /** The browser sends a GET, and adds no parameter. */
        BROWSER,
        /** A form adds its fields, and its POST can stand for another method. */
        FORM,
        /** A script may add any parameter. */
        SCRIPT
    }

    /** How sure it is that the text is meant as a link. Scripts have {@code data-route-*} attributes of their own. */
    enum Written {
        AS_LINK,
        /** A {@code data-route-*} attribute with arguments or an action. It is a link if the application has routes. */
        DATA_LINK,
        /**
         * A {@code data-route-*} attribute with a bare word. It is a link if a route or annotated method has that name.
         */
        DATA_WORD
    }

    RouteLink(String target, @Nullable Set<String> given, boolean pattern) {
        this(target, given, pattern, Written.AS_LINK, null);
    }
}
