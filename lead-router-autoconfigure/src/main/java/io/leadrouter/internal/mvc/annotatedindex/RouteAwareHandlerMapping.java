package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Spring's mapping of annotated methods, which lets the router decide about those that routes have taken over. Any other
 * mapping can do so only through a custom condition, which shows in its {@code RequestMappingInfo}s.
 */
abstract class RouteAwareHandlerMapping extends TrackingHandlerMapping {

    private final Map<RequestMappingInfo, RouteCondition> takenOver = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Runnable> beforeListing = new AtomicReference<>();

    /** The keys of the routes whose entries have been unregistered. */
    private final Set<List<Object>> withdrawn = ConcurrentHashMap.newKeySet();

    private volatile boolean listed;

    /** Makes a registered mapping match only where the condition does. Null removes the condition. */
    public void setRouteCondition(RequestMappingInfo info, @Nullable RouteCondition condition) {
        change(() -> takenOver.compute(info, (same, old) -> condition));
    }

    /** Returns null for a mapping that belongs to no route. */
    public @Nullable RouteCondition routeCondition(RequestMappingInfo info) {
        return info.getCustomCondition() instanceof RouteCondition own ? own : takenOver.get(info);
    }

    /** Runs a task once, just before the next call of {@link #getHandlerMethods}. */
    public void beforeListing(Runnable task) {
        beforeListing.set(task);
        listed = false;
    }

    /** Whether anybody has called {@link #getHandlerMethods} since {@link #beforeListing}. */
    public boolean wasListed() {
        return listed;
    }

    /** Whether the route's entry is gone, as when the application has switched an endpoint off. */
    public boolean hasWithdrawn(TableRoute route) {
        return !withdrawn.isEmpty() && withdrawn.contains(RouteCondition.keyOf(route));
    }

    @Override
    public void registerMapping(RequestMappingInfo info, Object handler, Method method) {
        super.registerMapping(info, handler, method);
        RouteCondition.lastingKeyOf(routeCondition(info)).ifPresent(withdrawn::remove);
    }

    @Override
    public void unregisterMapping(RequestMappingInfo info) {
        RouteCondition.lastingKeyOf(routeCondition(info)).ifPresent(withdrawn::add);
        super.unregisterMapping(info);
    }

    @Override
    public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
        Runnable task = beforeListing.getAndSet(null);
        if (task != null) {
            task.run();
        }
        listed = true;
        return registrations();
    }

    /** Returns what {@link #getHandlerMethods} does, without running the task of {@link #beforeListing}. */
    public Map<RequestMappingInfo, HandlerMethod> registrations() {
        return super.getHandlerMethods();
    }

    @Override
    protected @Nullable RequestMappingInfo getMatchingMapping(RequestMappingInfo info, HttpServletRequest request) {
        RequestMappingInfo match = super.getMatchingMapping(info, request);
        RouteCondition condition = match == null || takenOver.isEmpty() ? null : takenOver.get(info);
        return condition == null || condition.getMatchingCondition(request) != null ? match : null;
    }

    @Override
    protected @Nullable HandlerMethod handleNoMatch(
            Set<RequestMappingInfo> infos, String lookupPath, HttpServletRequest request) throws ServletException {
        // The router has left the request to this method, which another thread has unregistered since.
        if (request.getAttribute(RegisteredMethod.ATTRIBUTE) instanceof RegisteredMethod promised
                && equals(promised.mapping())) {
            RequestMappingInfo match = getMatchingMapping(promised.info(), request);
            if (match != null) {
                request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, promised.method());
                handleMatch(match, lookupPath, request);
                return promised.method();
            }
        }
        return infos.isEmpty() ? null : super.handleNoMatch(withoutSilentRoutes(infos, request), lookupPath, request);
    }

    /** Drops the routes' entries where the router has no answer, as on another host, so that they cause no 405. */
    private Set<RequestMappingInfo> withoutSilentRoutes(Set<RequestMappingInfo> infos, HttpServletRequest request) {
        Set<RequestMappingInfo> kept = new LinkedHashSet<>();
        for (RequestMappingInfo info : infos) {
            RouteCondition condition = routeCondition(info);
            if (condition == null
                    || (info.getActivePatternsCondition().getMatchingCondition(request) != null
                            && condition.router().answers(request))) {
                kept.add(info);
            }
        }
        return kept;
    }
}
