package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: the endpoints of a lock, and what their targets are. */
final class LockedApplication {

    final LockSettings settings;
    final Endpoints endpoints;
    final RedirectTargets redirects;

    private final IdentityHashMap<Endpoint, LockedEndpoint> locked = new IdentityHashMap<>();
    private final Map<String, List<Endpoint>> byTarget = new HashMap<>();

    /** @param ownHost that of base-url */
    LockedApplication(UrlLock lock, @Nullable String ownHost) {
        this.settings = lock.settings();
        // Resolvers and conditions are taken to accept; who relies on that says so.
        this.endpoints = new Endpoints(
                lock.endpoints().stream().map(LockedEndpoint::endpoint).toList(),
                new SpringConditions(),
                (endpoint, request) -> isComparable(endpoint));
        this.redirects = new RedirectTargets(endpoints, locked, settings, ownHost);
        lock.endpoints().forEach(entry -> locked.put(entry.endpoint(), entry));
        endpoints
                .all()
                .forEach(endpoint -> byTarget.computeIfAbsent(shortTarget(endpoint), absent -> new ArrayList<>())
                        .add(endpoint));
    }

    /** False for static files and for mappings that cannot be looked into. */
    static boolean isComparable(Endpoint endpoint) {
        return endpoint.kind() != Endpoint.Kind.STATIC_FILES && endpoint.kind() != Endpoint.Kind.OPAQUE;
    }

    /** Null for an endpoint of the other side. */
    @Nullable
    LockedEndpoint entry(Endpoint endpoint) {
        return locked.get(endpoint);
    }

    @Nullable
    ActionId actionOf(Endpoint endpoint) {
        return Objects.requireNonNull(entry(endpoint)).action();
    }

    /** A function, and a route without a target, are known by the route's name, or else by what it accepts. */
    private static String shortTarget(Endpoint endpoint) {
        TableRoute route = endpoint.route();
        if (endpoint.kind() != Endpoint.Kind.ROUTE
                || !(route.answer() == null || route.answer() instanceof RouteTarget.Other)) {
            return String.valueOf(route.target());
        }
        return route.name() != null
                ? "route " + route.name()
                : "unnamed " + route.methods() + route.host() + route.path().key()
                        + route.conditions().describe();
    }

    /** The endpoints with the target of one of another application. A method whose parameters have changed is still that method. */
    List<Endpoint> sharingTarget(LockedApplication other, Endpoint theirs) {
        List<Endpoint> namesakes = byTarget.getOrDefault(shortTarget(theirs), List.of());
        ActionId action = other.actionOf(theirs);
        if (action == null) {
            return namesakes;
        }
        List<Endpoint> exact = namesakes.stream()
                .filter(endpoint -> action.equals(actionOf(endpoint)))
                .toList();
        return !exact.isEmpty()
                ? exact
                : namesakes.stream()
                        .filter(endpoint -> action.mayBe(actionOf(endpoint)) && !other.has(actionOf(endpoint), theirs))
                        .toList();
    }

    private boolean has(@Nullable ActionId action, Endpoint namesake) {
        return byTarget.getOrDefault(shortTarget(namesake), List.of()).stream()
                .anyMatch(endpoint -> Objects.equals(action, actionOf(endpoint)));
    }

    /** Its target, its methods and template, and its place. */
    String describe(Endpoint endpoint) {
        ActionId action = actionOf(endpoint);
        String text = endpoint.toString();
        String target = String.valueOf(endpoint.route().target());
        return action != null && text.startsWith(target) ? action + text.substring(target.length()) : text;
    }
}
