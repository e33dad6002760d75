package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint as a lock file knows it, without any object of the application.
 *
 * @param action null for any other target
 * @param line its line in the file, as it would be written today
 */
record LockedEndpoint(Endpoint endpoint, @Nullable ActionId action, String line) {}
