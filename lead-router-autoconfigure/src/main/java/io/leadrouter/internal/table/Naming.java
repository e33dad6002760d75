package io.leadrouter.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * How links find a route.
 *
 * @param name with its scope; null if the route cannot be linked to by name
 * @param explicit whether the name was declared, and so is unique
 */
public record Naming(
        @Nullable String name, boolean explicit, @Nullable String scope) {}
