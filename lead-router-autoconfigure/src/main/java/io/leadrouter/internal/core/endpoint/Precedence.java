package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.match.RouteVariants;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Says who answers a request, among the endpoints that have its address. It mirrors Spring's mappings and the router's. */
final class Precedence {

    private final SpringRanking ranking;
    private final String method;
    private final DecodedPath path;
    private final ConditionModel request;

    Precedence(SpringRanking ranking, String method, DecodedPath path, ConditionModel request) {
        this.ranking = ranking;
        this.method = method;
        this.path = path;
        this.request = request;
    }

    /**
     * The endpoints in the order in which they get the request, up to the first that cannot turn it down. It reads only the
     * inputs that this depends on.
     *
     * @param fitting in the order of {@link Endpoints#all}
     */
    List<Endpoint> takers(List<Endpoint> fitting, Predicate<Endpoint> mayDecline) {
        List<Endpoint> open =
                new ArrayList<>(fitting.stream().filter(this::takesMethod).toList());
        if (method.equals("HEAD")) {
            open.sort(Comparator.comparing(Endpoint::kind).thenComparingInt(this::rankForHead));
        }
        List<Endpoint> takers = new ArrayList<>();
        while (!open.isEmpty()) {
            Endpoint first = open.get(0);
            if (!request.meets(first.conditions())) {
                open.remove(0);
                continue;
            }
            Endpoint best = best(first, open);
            open.remove(best);
            if (request.refusesVersion(best.conditions())) {
                // The router tries its routes if no annotated method would answer.
                if (best.isRanked()
                        && open.stream()
                                .noneMatch(other -> other.isRanked()
                                        && request.meets(other.conditions())
                                        && !request.refusesVersion(other.conditions()))) {
                    open.removeIf(other -> other.kind() != Endpoint.Kind.ROUTE);
                    continue;
                }
                break;
            }
            takers.add(best);
            if (!mayDecline.test(best)) {
                break;
            }
        }
        return takers;
    }

    private boolean takesMethod(Endpoint endpoint) {
        int bits = HttpMethods.bits(endpoint.route().methods());
        return (bits
                        & (method.equals("OPTIONS") || method.equals("TRACE")
                                ? HttpMethods.bit(method)
                                : HttpMethods.takers(method)))
                != 0;
    }

    private int rankForHead(Endpoint endpoint) {
        Set<String> methods = endpoint.route().methods();
        int rank = methods.contains("HEAD") ? 0 : endpoint.isRanked() && methods.isEmpty() ? 2 : 1;
        return endpoint.isRanked() && !ranking.isDirect(endpoint) ? rank + 3 : rank;
    }

    private Endpoint best(Endpoint first, List<Endpoint> open) {
        Endpoint best = first;
        for (Endpoint other : open.subList(1, open.size())) {
            if (first.isRanked()
                    ? outranks(other, best)
                    : first.kind() == Endpoint.Kind.ROUTE && displaces(other, best, first)) {
                best = other;
            }
        }
        return best;
    }

    private boolean outranks(Endpoint other, Endpoint best) {
        if (other.kind() != best.kind()
                || ranking.compare(other, best) != 0
                || (method.equals("HEAD") && rankForHead(other) != rankForHead(best))
                || !request.meets(other.conditions())) {
            return false;
        }
        int order = request.compareConsumes(other.conditions(), best.conditions());
        order = order != 0 ? order : request.compareProduces(other.conditions(), best.conditions());
        order = order != 0 ? order : request.compareVersions(other.conditions(), best.conditions());
        return order != 0
                ? order < 0
                : best.route().methods().isEmpty() && !other.route().methods().isEmpty();
    }

    /** Whether something later takes the request from a route: a file or a URL handler, or another form or version of its page. */
    private boolean displaces(Endpoint other, Endpoint route, Endpoint first) {
        if (other.kind() == Endpoint.Kind.URL_HANDLER || other.kind() == Endpoint.Kind.STATIC_FILES) {
            return route.kind() == Endpoint.Kind.ROUTE
                    && route.route().replacedPattern() == null
                    && route.path().catchesInVariable(path);
        }
        RouteConditions mine = route.conditions();
        RouteConditions theirs = other.conditions();
        if (other.kind() != Endpoint.Kind.ROUTE
                || !first.conditions().isNegotiatedWith(theirs)
                || !RouteVariants.test(first.path(), other.path(), path)
                || (method.equals("HEAD") && rankForHead(other) != rankForHead(route))
                || !request.meets(theirs)
                || request.compareConsumes(theirs, mine) > 0) {
            return false;
        }
        int order = mine.produces().equals(theirs.produces()) || !request.prefersSomeType()
                ? 0
                : request.compareProduces(theirs, mine);
        return (order != 0 ? order : request.compareVersions(theirs, mine)) < 0;
    }
}
