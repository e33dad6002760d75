package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ConventionMethods;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Migrates the lines of formats 1 and 2. Those list requests that the router refuses whatever the application says: any method
 * at a signed route, a GET for a convention's {@code delete}, and a convention's way around {@code only} or middleware.
 */
final class UnsafeRequests {
    private final Map<String, TableRoute> served = new HashMap<>();
    private final Set<String> withheld = new HashSet<>();

    private UnsafeRequests(RouterSnapshot snapshot) {
        snapshot.table().routes().forEach(route -> served.put(keyOf(route), route));
        snapshot.withheld().forEach(route -> withheld.add(keyOf(route)));
    }

    static UrlLock without(UrlLock old, RouterSnapshot snapshot) {
        UnsafeRequests unsafe = new UnsafeRequests(snapshot);
        List<LockedEndpoint> endpoints = old.endpoints(false);
        List<UrlLock.Line> lines = new ArrayList<>();
        for (int i = 0; i < endpoints.size(); i++) {
            Endpoint endpoint = endpoints.get(i).endpoint();
            UrlLock.Line line = old.lines().get(i);
            if (endpoint.kind() != Endpoint.Kind.ROUTE) {
                lines.add(line);
            } else if (unsafe.served.containsKey(keyOf(endpoint.route()))
                    || !unsafe.withheld.contains(keyOf(endpoint.route()))) {
                lines.add(new UrlLock.Line(
                        line.text()
                                .replaceFirst("(?<=\\s)\\S+", EndpointWriter.word(unsafe.methodsOf(endpoint.route()))),
                        line.place(),
                        null));
            }
        }
        return new UrlLock(old.format(), old.settings(), lines);
    }

    private Set<String> methodsOf(TableRoute old) {
        TableRoute now = served.get(keyOf(old));
        if (now == null) {
            return old.methods();
        }
        Set<String> left = old.options().signed() && old.methods().isEmpty() ? Set.of("GET") : old.methods();
        if (now.naming().source() == RouteName.Source.CONVENTION
                && !now.methods().equals(left)) {
            left = ConventionMethods.of(String.valueOf(old.defaults().get("action")), old.methods());
        }
        return now.methods().equals(left) ? now.methods() : old.methods();
    }

    private static String keyOf(TableRoute route) {
        return route.name() + " " + route.host() + route.template();
    }
}
