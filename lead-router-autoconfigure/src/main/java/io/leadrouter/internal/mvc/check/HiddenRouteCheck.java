package io.leadrouter.internal.mvc.check;

import io.leadrouter.internal.core.endpoint.AnnotatedRivals;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.RouteGuards;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Reports a route whose requests go to annotated methods, and one whose action can be reached around its guards. */
final class HiddenRouteCheck implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        if (next.table().routes().isEmpty()) {
            return;
        }
        Endpoints endpoints = next.endpoints().get();
        AnnotatedRivals rivals = new AnnotatedRivals(endpoints);
        for (Endpoint route : endpoints.all()) {
            // A convention route is there for whatever is left over.
            if (route.kind() == Endpoint.Kind.ROUTE && route.route().naming().source() != RouteName.Source.CONVENTION) {
                check(route, rivals, problems);
            }
        }
    }

    private static void check(Endpoint endpoint, AnnotatedRivals rivals, ProblemCollector problems) {
        TableRoute route = endpoint.route();
        AnnotatedRivals.Cover cover = rivals.coverOf(endpoint);
        List<Endpoint> own = rivals.withActionOf(endpoint);
        if (cover == null && own.isEmpty()) {
            return;
        }
        String guards = RouteGuards.of(route);
        if (cover != null) {
            boolean whole = cover.methods().size() == route.methods().size();
            problems.add(
                    route.place(),
                    "The route " + route + " is hidden. Every "
                            + (whole ? "" : String.join(" and ", cover.methods()) + " ")
                            + "request that it accepts goes to " + list(cover.annotated())
                            + (guards.isEmpty() ? "" : ", without " + guards) + ".\n"
                            + (own.containsAll(cover.annotated())
                                    ? "Set takes-over: true on the route, or remove the annotation."
                                    : "Remove the annotation or the route, or change one path. To replace an annotation, send the route to that method and set takes-over: true."));
        }
        List<Endpoint> around = own.stream()
                .filter(other -> cover == null || !cover.annotated().contains(other))
                .toList();
        if (!around.isEmpty() && !guards.isEmpty()) {
            problems.add(
                    route.place(),
                    "The action of the route " + route + " is also reached through " + list(around) + ", without "
                            + guards
                            + ".\nRemove the annotation, or give each of its paths a guarded route with takes-over: true.");
        }
    }

    private static String list(Collection<Endpoint> endpoints) {
        return endpoints.stream().map(Endpoint::toString).collect(Collectors.joining(" or "));
    }
}
