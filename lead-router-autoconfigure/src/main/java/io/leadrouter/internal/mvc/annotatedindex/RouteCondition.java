package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.mvc.condition.AbstractRequestCondition;

/**
 * Lets an entry of Spring's mapping match just where the router would run the entry's action. Code that asks that mapping
 * thus learns which method will run, although routes are tried in order and may have hosts, regexes and resolvers.
 */
public final class RouteCondition extends AbstractRequestCondition<RouteCondition> {

    /** What the router does with a request. The dispatch keeps to these answers. */
    public interface RouteLookup {

        /** Returns the route that takes the request. */
        @Nullable
        TableRoute route(HttpServletRequest request);

        /** Whether a route takes the request, or the router redirects or refuses it. */
        boolean answers(HttpServletRequest request);
    }

    private final RouteLookup router;
    private final List<Object> key;
    private final boolean temporary;

    /** Stands for all routes that are {@linkplain #keyOf like} the sample, in this table and in those that replace it. */
    public RouteCondition(RouteLookup router, TableRoute sample) {
        this(router, keyOf(sample), false);
    }

    private RouteCondition(RouteLookup router, List<Object> key, boolean temporary) {
        this.router = router;
        this.key = key;
        this.temporary = temporary;
    }

    /** Returns a condition that matches alike but is not equal, and ranks lower. */
    public RouteCondition temporary() {
        return new RouteCondition(router, key, true);
    }

    /**
     * Returns a key that is equal for routes which differ only in their address, and so fit one
     * {@code RequestMappingInfo}.
     */
    public static List<Object> keyOf(TableRoute route) {
        ActionMethod action = route.actionMethod();
        return action == null
                ? List.of()
                : List.of(
                        RouteTable.identity(action),
                        route.methods(),
                        route.conditions().describe());
    }

    static Optional<List<Object>> lastingKeyOf(@Nullable RouteCondition condition) {
        return condition == null || condition.temporary ? Optional.empty() : Optional.of(condition.key);
    }

    RouteLookup router() {
        return router;
    }

    @Override
    public @Nullable RouteCondition getMatchingCondition(HttpServletRequest request) {
        TableRoute route = router.route(request);
        return route != null && keyOf(route).equals(key) ? this : null;
    }

    @Override
    public int compareTo(RouteCondition other, HttpServletRequest request) {
        return Boolean.compare(temporary, other.temporary);
    }

    @Override
    public RouteCondition combine(RouteCondition other) {
        return other;
    }

    @Override
    protected Collection<?> getContent() {
        return List.of(key, temporary);
    }

    @Override
    protected String getToStringInfix() {
        return "";
    }

    @Override
    public String toString() {
        return "route";
    }
}
