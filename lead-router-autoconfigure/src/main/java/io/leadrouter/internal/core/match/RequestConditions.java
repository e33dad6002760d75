package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.Mapping;
import org.jspecify.annotations.Nullable;

/** How one request, real or made up, fares with the conditions on parameters, headers, media types and API versions. */
public interface RequestConditions {
    boolean meets(Mapping mapping);
    /** Whether the request meets a later route, and Spring would prefer it to one that it meets, by media type or version. */
    boolean prefers(Mapping later, Mapping best);
    /** Spring's exception if the mapping is the best for the request's API version, but is for an earlier one alone; else null. */
    @Nullable
    RuntimeException versionError(Mapping mapping);
}
