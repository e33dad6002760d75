package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.conditions.RouteRequestConditions;
import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.EndpointComparison;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * Proves that earlier routes take every request that a route accepts.
 *
 * <p>It takes an address that the route accepts, and asks the real matcher who else has it. If that is nobody earlier, the
 * route is reachable; this settles nearly all routes with one lookup. Otherwise it compares those earlier routes with and
 * without this one, and tries the address of a request that differs, until none does.
 */
final class HiddenRouteFinder {

    private static final int MAX_HIDING_ROUTES = 32;

    private final RouteMatcher matcher;
    private final Supplier<TemplateAutomata> automata = SingletonSupplier.of(TemplateAutomata::new);
    private final Supplier<ExampleConditions> conditions = SingletonSupplier.of(SpringConditions::new);
    private final SampleAddresses samples = new SampleAddresses();

    HiddenRouteFinder(RouteMatcher matcher) {
        this.matcher = matcher;
    }

    /** The routes that together hide this one; empty if it is reachable, or if that cannot be proved. */
    Set<TableRoute> hidingRoutes(TableRoute route) {
        try {
            RequestAddress sample = samples.of(route.path(), route.conditions());
            boolean valid = DecodedPath.isPlain(sample.path().masked())
                    || DecodedPath.parse(sample.path().encoded()) != null;
            int methods = route.methods().isEmpty()
                    ? HttpMethods.ANY
                    : HttpMethods.firstChoice(route.methods().iterator().next());
            return valid && matcher.fittingBefore(route, methods, sample).isEmpty() ? Set.of() : proof(route);
        } catch (RejectedUrlException budgetSpent) {
            return Set.of();
        }
    }

    private Set<TableRoute> proof(TableRoute route) {
        Set<TableRoute> hiding = new HashSet<>();
        Map<RequestInput, String> fixed = RequestInput.fixedBy(route.conditions());
        while (hiding.size() <= MAX_HIDING_ROUTES) {
            List<Endpoint> earlier = matcher.table().routes().stream()
                    .filter(hiding::contains)
                    .map(candidate -> Endpoint.of(candidate, ""))
                    .toList();
            Endpoint own = Endpoint.of(route, "");
            Optional<EndpointComparison.Difference> reached = new EndpointComparison(
                            new Endpoints(
                                    Stream.concat(earlier.stream(), Stream.of(own))
                                            .toList(),
                                    conditions.get()),
                            new Endpoints(earlier, conditions.get()),
                            (with, without, request) -> !own.equals(with),
                            automata.get())
                    .firstDifferenceAt(own);
            if (reached.isEmpty()) {
                return hiding;
            }
            ExampleRequest request = reached.get().request();
            TableRoute next =
                    matcher.fittingBefore(route, HttpMethods.accepting(request.method()), request.address()).stream()
                            .filter(candidate -> !hiding.contains(candidate)
                                    && !RequestInput.contradict(fixed, RequestInput.fixedBy(candidate.conditions()))
                                    && mayHide(candidate, route, request.method()))
                            .findFirst()
                            .orElse(null);
            if (next == null) {
                break;
            }
            hiding.add(next);
        }
        return Set.of();
    }

    /** Routes add up only in their paths and methods. In anything else, each must take all that the later one does. */
    private boolean mayHide(TableRoute earlier, TableRoute later, String method) {
        RouteConditions first = earlier.conditions();
        RouteConditions second = later.conditions();
        return Endpoint.of(earlier, "").dependsOn().isEmpty()
                && TemplateAutomata.isExact(earlier.path())
                && (first.scheme() == null || first.scheme().equals(second.scheme()))
                && (first.consumes().isEmpty()
                        || (first.consumes().equals(second.consumes())
                                && !RouteRequestConditions.hasOptionalBody(later)))
                && (first.produces().isEmpty() || first.produces().equals(second.produces()))
                && coversHost(first.host(), second.host())
                && (!later.methods().contains(method)
                        || (HttpMethods.bits(earlier.methods()) & HttpMethods.firstChoice(method)) != 0);
    }

    private boolean coversHost(@Nullable RouteTemplate earlier, @Nullable RouteTemplate later) {
        return earlier == null
                || (later != null
                        && automata.get()
                                .of(later)
                                .clone()
                                .subsetOf(automata.get().of(earlier).clone()));
    }
}
