package io.leadrouter.internal.core.table;

import org.jspecify.annotations.Nullable;

/**
 * How links find a route.
 *
 * @param name with its scope; null if the route cannot be linked to by name
 */
public record RouteName(
        @Nullable String name, Source source, @Nullable String scope) {

    /** Where a name comes from. */
    public enum Source {
        /** It was written out, and so is unique. */
        DECLARED,
        /** The action that the route names, if it names one. */
        TARGET,
        /** One of the actions that a convention route exposes. */
        CONVENTION
    }

    public boolean explicit() {
        return source == Source.DECLARED;
    }
}
