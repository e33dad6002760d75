package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.RouteGuards;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reports a route whose requests go to annotated methods. */
final class HiddenByAnnotationCheck implements AnnotatedCheck.Part {

    private final RouteTable table;
    private final String basePath;

    HiddenByAnnotationCheck(RouteTable table, String basePath) {
        this.table = table;
        this.basePath = basePath;
    }

    @Override
    public void check(List<MappedPattern> patterns, ProblemCollector problems) {
        List<TableRoute> doubtful = new ArrayList<>();
        Set<MappedPattern> involved = new HashSet<>();
        for (TableRoute route : table.routes()) {
            // A convention route is there for whatever is left over.
            if (route.naming().source() != RouteName.Source.CONVENTION && addCandidates(route, patterns, involved)) {
                doubtful.add(route);
            }
        }
        if (!doubtful.isEmpty()) {
            AnnotatedOverlaps overlaps = new AnnotatedOverlaps(MappedPattern.describe(involved));
            doubtful.forEach(route -> check(Endpoint.of(route, basePath), overlaps, problems));
        }
    }

    /** Adds the patterns that may share a path with the route, and returns whether there are any. */
    private boolean addCandidates(TableRoute route, List<MappedPattern> patterns, Set<MappedPattern> involved) {
        PathSegments segments = new PathSegments(
                basePath.isEmpty() ? route.path() : Endpoint.of(route, basePath).path());

        boolean any = false;
        for (MappedPattern pattern : patterns) {
            if (pattern.segments.mayOverlap(segments)) {
                involved.add(pattern);
                any = true;
            }
        }
        return any;
    }

    private static void check(Endpoint endpoint, AnnotatedOverlaps overlaps, ProblemCollector problems) {
        TableRoute route = endpoint.route();
        AnnotatedOverlaps.Cover cover = overlaps.coverOf(endpoint);
        if (cover == null) {
            return;
        }
        String guards = RouteGuards.of(route);
        boolean whole = cover.methods().size() == route.methods().size();
        problems.add(
                route.place(),
                "The route " + route + " is hidden. Every " + (whole ? "" : String.join(" and ", cover.methods()) + " ")
                        + "request that it accepts goes to " + list(cover.annotated())
                        + (guards.isEmpty() ? "" : ", without " + guards) + ".\n"
                        + (cover.annotated().stream().allMatch(other -> route.hasActionOf(other.route()))
                                ? "Set takes-over: true on the route, or remove the annotation."
                                : "Remove the annotation or the route, or change one path. To replace an annotation, send the route to that method and set takes-over: true."));
    }

    private static String list(Collection<Endpoint> endpoints) {
        return endpoints.stream().map(Endpoint::toString).collect(Collectors.joining(" or "));
    }
}
