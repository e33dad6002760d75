package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint as a lock file knows it, without any object of the application.
 *
 * @param action null for any other target
 * @param leadsTo the action of a redirect that names it otherwise than by the name of its routes
 * @param line its line in the file
 */
record LockedEndpoint(
        Endpoint endpoint,
        @Nullable ActionId action,
        @Nullable ActionId leadsTo,
        String line) {}
