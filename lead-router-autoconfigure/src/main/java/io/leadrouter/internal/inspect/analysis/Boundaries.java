package io.leadrouter.internal.inspect.analysis;

import io.leadrouter.internal.core.endpoint.Endpoint;
import java.util.List;
import java.util.Map;

/**
 * What tells requests apart although the same endpoints accept them, so that each side of it needs an example.
 *
 * @param behind for an endpoint, those that its requests may be sent on to and that ask for a host or a scheme
 */
public record Boundaries(List<Language> paths, Map<Endpoint, List<Endpoint>> behind) {

    static final Boundaries NONE = new Boundaries(List.of(), Map.of());
}
