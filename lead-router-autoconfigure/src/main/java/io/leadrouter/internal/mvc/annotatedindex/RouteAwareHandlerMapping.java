package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Spring's mapping of annotated methods, which knows the entries of routes among its own. It has them registered only when
 * somebody asks for them, which in most applications is never.
 */
abstract class RouteAwareHandlerMapping extends TrackingHandlerMapping {

    /** The keys of the routes whose entries the application has unregistered. */
    private final Set<RouteCondition.Key> withdrawn = ConcurrentHashMap.newKeySet();

    /** The entries of routes, by the annotation's entry that {@link #getHandlerMethods} shows in their place. */
    private final Map<RequestMappingInfo, RequestMappingInfo> byShown = new ConcurrentHashMap<>();

    private volatile Consumer<@Nullable HttpServletRequest> beforeAsking = request -> {};

    /** Sets what runs before each listing, with null, and before each lookup that does not follow the router's own. */
    public void beforeAsking(Consumer<@Nullable HttpServletRequest> task) {
        beforeAsking = task;
    }

    /** Whether the route's entry is gone, as when the application has switched an endpoint off. */
    public boolean hasWithdrawn(TableRoute route) {
        return !withdrawn.isEmpty() && withdrawn.contains(RouteCondition.Key.of(route));
    }

    @Override
    public void registerMapping(RequestMappingInfo shown, Object handler, Method method) {
        RequestMappingInfo info = byShown.getOrDefault(shown, shown);
        super.registerMapping(info, handler, method);
        if (info.getCustomCondition() instanceof RouteCondition condition && !condition.temporary) {
            withdrawn.remove(condition.key);
            if (condition.shownAs != null) {
                byShown.putIfAbsent(condition.shownAs, info);
            }
        }
    }

    @Override
    public void unregisterMapping(RequestMappingInfo shown) {
        RequestMappingInfo info = byShown.getOrDefault(shown, shown);
        if (info.getCustomCondition() instanceof RouteCondition condition && condition.key.action() != null) {
            withdrawn.add(condition.key);
        }
        super.unregisterMapping(info);
    }

    /** Unregisters an entry without switching its routes off. */
    public void remove(RequestMappingInfo info) {
        if (info.getCustomCondition() instanceof RouteCondition condition && condition.shownAs != null) {
            byShown.remove(condition.shownAs, info);
        }
        super.unregisterMapping(info);
    }

    /** An annotation that is taken over unchanged is shown as it was, since springdoc orders its document by each entry's text. */
    @Override
    public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
        beforeAsking.accept(null);
        if (byShown.isEmpty()) {
            return registrations();
        }
        Map<RequestMappingInfo, HandlerMethod> methods = new HashMap<>(registrations());
        byShown.forEach((shown, info) ->
                Optional.ofNullable(methods.remove(info)).ifPresent(method -> methods.put(shown, method)));
        return Collections.unmodifiableMap(methods);
    }

    @Override
    public @Nullable List<HandlerMethod> getHandlerMethodsForMappingName(String name) {
        beforeAsking.accept(null);
        return super.getHandlerMethodsForMappingName(name);
    }

    /** Returns what is registered by now. */
    public Map<RequestMappingInfo, HandlerMethod> registrations() {
        return super.getHandlerMethods();
    }

    @Override
    protected @Nullable HandlerMethod getHandlerInternal(HttpServletRequest request) throws Exception {
        if (!RouteCondition.isDeclined(request)) {
            beforeAsking.accept(request);
        }
        return super.getHandlerInternal(request);
    }

    @Override
    protected @Nullable RequestMappingInfo getMatchingMapping(RequestMappingInfo info, HttpServletRequest request) {
        // The entry's other conditions would be asked first, and may read a form.
        return info.getCustomCondition() instanceof RouteCondition && RouteCondition.isDeclined(request)
                ? null
                : super.getMatchingMapping(info, request);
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
            if (!(info.getCustomCondition() instanceof RouteCondition condition)
                    || (!RouteCondition.isDeclined(request)
                            && info.getActivePatternsCondition().getMatchingCondition(request) != null
                            && condition.router.answers(request))) {
                kept.add(info);
            }
        }
        return kept;
    }
}
