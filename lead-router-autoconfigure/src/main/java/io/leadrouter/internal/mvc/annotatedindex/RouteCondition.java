package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.mvc.condition.AbstractRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.ServletRequestPathUtils;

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

    /** Equal for routes that differ only in their address, and so fit one {@code RequestMappingInfo}. */
    public record Key(@Nullable ActionKey action, @Nullable String target, Set<String> methods, String conditions) {

        public static Key of(TableRoute route) {
            ActionMethod action = route.actionMethod();
            return new Key(
                    action == null ? null : action.key(),
                    action == null ? route.target() : null,
                    route.methods(),
                    route.conditions().describe());
        }
    }

    /** A request that the router's mapping has passed on, with its path, which the dispatcher parses anew for each dispatch. */
    private record Declined(
            HttpServletRequest request, @Nullable Object path) {}

    private static final String DECLINED = Declined.class.getName();

    final RouteLookup router;
    final Key key;
    final boolean temporary;
    final @Nullable RequestMappingInfo shownAs;
    private final String description;

    /**
     * Stands for all routes with the key, in this table and in those that replace it.
     *
     * @param shownAs the entry of an annotation that says the same as the routes which have taken it over
     */
    public RouteCondition(RouteLookup router, Key key, String description, @Nullable RequestMappingInfo shownAs) {
        this(router, key, description, shownAs, false);
    }

    private RouteCondition(
            RouteLookup router, Key key, String description, @Nullable RequestMappingInfo shownAs, boolean temporary) {
        this.router = router;
        this.key = key;
        this.description = description;
        this.shownAs = shownAs;
        this.temporary = temporary;
    }

    /** Returns a condition that matches alike but is not equal, and ranks lower. */
    public RouteCondition temporary() {
        return new RouteCondition(router, key, description, null, true);
    }

    /** Spares the router a second decision when the dispatcher goes on to Spring's mapping. */
    public static void decline(HttpServletRequest request) {
        request.setAttribute(
                DECLINED, new Declined(request, request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE)));
    }

    @SuppressWarnings("ReferenceEquality")
    public static boolean isDeclined(HttpServletRequest request) {
        return request.getAttribute(DECLINED) instanceof Declined declined
                && declined.request() == request
                && declined.path() != null
                && declined.path() == request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE);
    }

    /** The entry of a view, a redirect or a function never matches, since it has no method to run. */
    @Override
    public @Nullable RouteCondition getMatchingCondition(HttpServletRequest request) {
        TableRoute route = key.action() == null || isDeclined(request) ? null : router.route(request);
        return route != null && Key.of(route).equals(key) ? this : null;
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
        return List.of(key, description, temporary);
    }

    @Override
    protected String getToStringInfix() {
        return "";
    }

    @Override
    public String toString() {
        return description;
    }
}
