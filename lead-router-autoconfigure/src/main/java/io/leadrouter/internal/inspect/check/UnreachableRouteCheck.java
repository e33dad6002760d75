package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reports each route that earlier routes hide completely. It says nothing where it has no proof. */
public final class UnreachableRouteCheck implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        List<TableRoute> routes = next.table().routes();
        HiddenRouteFinder hiding = new HiddenRouteFinder(next.matcher());
        Map<SourceLocation, List<TableRoute>> conventions = new LinkedHashMap<>();
        for (TableRoute route : routes) {
            if (route.naming().source() == RouteName.Source.CONVENTION) {
                conventions
                        .computeIfAbsent(route.place(), place -> new ArrayList<>())
                        .add(route);
            } else {
                report(route, hiding.hidingRoutes(route), routes, problems);
            }
        }
        // A convention route is there for whatever is left over, so it is a mistake only if nothing is.
        for (List<TableRoute> expanded : conventions.values()) {
            if (expanded.stream().noneMatch(route -> hiding.hidingRoutes(route).isEmpty())) {
                report(expanded.get(0), hiding.hidingRoutes(expanded.get(0)), routes, problems);
            }
        }
    }

    private static void report(
            TableRoute route, Set<TableRoute> hidingRoutes, List<TableRoute> routes, ProblemCollector problems) {
        if (hidingRoutes.isEmpty()) {
            return;
        }
        List<TableRoute> ordered = hidingRoutes.stream()
                .sorted(Comparator.comparingInt(routes::indexOf))
                .toList();
        problems.add(
                route.place(),
                "The route " + route + " is unreachable. Every request that it accepts goes first to "
                        + ordered.stream().map(TableRoute::toString).collect(Collectors.joining(" or "))
                        + ".\nMove it above " + ordered.get(0).place()
                        + ", narrow the earlier route, or remove one of them.");
    }
}
