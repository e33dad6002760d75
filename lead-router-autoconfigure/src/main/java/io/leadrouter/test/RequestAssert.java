package io.leadrouter.test;

import io.leadrouter.Explanation;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.assertions.ValueEquality;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on where a request goes, from {@link RouterAssert#request}. No action or middleware runs. A failure shows
 * the {@link Explanation}, with each route that came close.
 */
public final class RequestAssert extends AbstractAssert<RequestAssert, Explanation> {

    private final RouterSnapshot snapshot;

    RequestAssert(Explanation explanation, RouterSnapshot snapshot) {
        super(explanation, RequestAssert.class);
        this.snapshot = snapshot;
    }

    /**
     * Verifies who answers: a route, an annotated method, or {@code static files}.
     * The target is a name ({@code posts.view}), an action ({@code Posts::view}), or what else
     * {@link io.leadrouter.Route#target()} shows ({@code view about}).
     */
    public RequestAssert reaches(String target) {
        boolean reached = actual.answeredBy()
                .map(RouteMatch::route)
                .filter(route -> target.equals(route.name())
                        || target.equals(route.target())
                        || (route instanceof EndpointRoute other
                                ? isLinkTarget(other, target)
                                : snapshot.table().find(target).stream().anyMatch(route::equals)))
                .isPresent();
        if (!reached) {
            throw unmet("to reach " + target
                    + (isOutsideTheContext(target) ? ", whose controller this test does not start" : ""));
        }
        return this;
    }

    /** Verifies that nothing answers the request: no route, no annotated method and no static file. */
    public RequestAssert reachesNothing() {
        if (actual.answeredBy().isPresent()) {
            throw unmet("to reach no route");
        }
        return this;
    }

    /** Verifies one parameter. A value also equals its text, so {@code 5} stands for {@code "5"}, in a list too. */
    public RequestAssert withParam(String name, Object value) {
        if (actual.answeredBy()
                .filter(match -> ValueEquality.same(value, match.params().get(name)))
                .isEmpty()) {
            throw unmet("to have the parameter " + name + "=" + value);
        }
        return this;
    }

    /** Verifies that these are all the parameters, with defaults and fixed ones. Values compare as in {@link #withParam}. */
    public RequestAssert withParams(Map<String, ?> params) {
        if (actual.answeredBy()
                .filter(match -> match.params().keySet().equals(params.keySet()))
                .isEmpty()) {
            throw unmet("to have just the parameters " + params);
        }
        params.forEach(this::withParam);
        return this;
    }

    /** Links also know an annotated method by its class and by the name of its mapping. */
    private boolean isLinkTarget(EndpointRoute route, String target) {
        return Stream.concat(
                        snapshot.annotatedRoutes().find(target).stream(),
                        new RouteTable(List.of(route.endpoint().route())).find(target).stream())
                .anyMatch(linked -> linked.hasActionOf(route.endpoint().route()));
    }

    /** A slice can link to annotated methods that it does not serve. */
    private boolean isOutsideTheContext(String target) {
        List<TableRoute> linked = snapshot.annotatedRoutes().find(target);
        return !linked.isEmpty()
                && snapshot.endpoints().all().stream()
                        .noneMatch(served -> linked.get(0).hasActionOf(served.route()));
    }

    private AssertionError unmet(String expectation) {
        return failure("Expected the request %s, but%n%s", expectation, actual);
    }
}
