package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.Mapping;
import org.jspecify.annotations.Nullable;

/** Tests one request, real or simulated, against conditions on parameters, headers, media types and API versions. */
public interface RequestConditions {
    boolean meets(Mapping mapping);
    /**
     * Whether the request meets {@code later}, and Spring would prefer that to {@code best} by media type or version.
     */
    boolean prefers(Mapping later, Mapping best);
    /**
     * Returns Spring's exception if the mapping is the best for the request's API version, but serves only an earlier
     * version; else null.
     */
    @Nullable
    RuntimeException versionError(Mapping mapping);
}
