package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointComparison;
import io.leadrouter.internal.core.endpoint.Endpoints;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the requests of one lock that another leaves unanswered, or gives to another target. */
final class LockComparison {

    private final Endpoints before;
    private final Endpoints after;

    LockComparison(UrlLock before, UrlLock after) {
        this.before = new Endpoints(
                before.endpoints().stream().map(LockedEndpoint::endpoint).toList());
        this.after = new Endpoints(
                after.endpoints().stream().map(LockedEndpoint::endpoint).toList());
    }

    List<String> findings() {
        Set<String> targets = after.all().stream().map(LockComparison::target).collect(Collectors.toSet());
        return EndpointComparison.differences(
                        before,
                        after,
                        (was, is, request) -> was == null
                                || (is != null && (target(was).equals(target(is)) || !targets.contains(target(was)))))
                .stream()
                .map(difference -> difference.request() + " went to " + difference.before() + ", and now to "
                        + Objects.toString(difference.after(), "nobody"))
                .toList();
    }

    private static String target(Endpoint endpoint) {
        return endpoint.route().target() != null
                ? endpoint.route().target()
                : String.valueOf(endpoint.route().name());
    }
}
