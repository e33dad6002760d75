package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.conditions.ApiVersionSupport;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.listing.ListedRoutes;
import io.leadrouter.internal.mvc.request.IsolatedAttributesRequest;
import io.leadrouter.internal.mvc.request.MatrixVariables;
import io.leadrouter.internal.mvc.request.MethodOverrideRequest;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequests;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Hands routed requests to their handlers, with all that Spring's annotated mapping would give them. */
public class LeadRouterHandlerMapping extends AbstractHandlerMapping implements OtherHandlerMappings.Own {

    /** Marks the copy of a request with which Spring 6's {@code HandlerMappingIntrospector} asks on behalf of a filter. */
    private static final String INTROSPECTED = AbstractHandlerMapping.class.getName() + ".SUPPRESS_LOGGING";

    private final Supplier<@Nullable RequestRouter> routers;
    private final DispatcherServlets dispatcher;
    private final RequestMappingHandlerMapping annotated;
    private final ListedRoutes listed;

    /** Takes a supplier that gives null as long as the application has had no route. */
    public LeadRouterHandlerMapping(
            Supplier<@Nullable RequestRouter> routers,
            DispatcherServlets dispatcher,
            RequestMappingHandlerMapping annotated,
            ListedRoutes listed) {
        this.listed = listed;
        this.routers = routers;
        this.dispatcher = dispatcher;
        this.annotated = annotated;
        setOrder(OtherHandlerMappings.ROUTER_ORDER);
        // Spring Security 6 reads the patterns of its rules with this parser.
        setPatternParser(annotated.getPatternParser());
        ApiVersionSupport.copy(annotated, this);
        setCorsProcessor(
                (config, request, response) -> annotated.getCorsProcessor().processRequest(config, request, response));
    }

    /** Detects none, since the annotated mapping already has all the application's interceptors, in the right order. */
    @Override
    protected void detectMappedInterceptors(List<HandlerInterceptor> interceptors) {}

    /** Asks the annotated mapping each time, since the application may change its rules while it runs. */
    @Override
    public @Nullable CorsConfigurationSource getCorsConfigurationSource() {
        CorsConfigurationSource own = super.getCorsConfigurationSource();
        return own != null ? own : annotated.getCorsConfigurationSource();
    }

    /** Has the dispatcher parse the path, even where the annotated mapping uses Ant patterns. */
    @Override
    public boolean usesPathPatterns() {
        return true;
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) throws Exception {
        RequestRouter router = routers.get();
        if (router == null) {
            return null;
        }
        CachedDecision cached = CachedDecision.of(request);
        if (!dispatcher.servesTable(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE))) {
            // A security rule that has judged the request as a route's must not let it through to this servlet's own
            // handlers.
            return cached == null || cached.route() == null
                    ? null
                    : refuse(request, new ResponseStatusException(HttpStatus.NOT_FOUND));
        }
        String rawPath = ServletRequests.within(request);
        RoutingDecision decision = cached != null ? cached.decision() : router.decide(request, rawPath);
        TableRoute route = decision == null ? null : decision.route();
        CachedDecision judged = cached == null ? CachedDecision.beforeMultipart(request) : null;
        if (judged != null && !Objects.equals(judged.route(), route)) {
            return refuse(
                    request,
                    new ResponseStatusException(
                            HttpStatus.BAD_REQUEST, "The server and Spring read the parts of the request differently"));
        }
        if (MethodOverrideRequest.isAstray(request, route)) {
            return refuse(request, new HttpRequestMethodNotSupportedException("POST"));
        }
        if (decision instanceof RoutingDecision.Run run) {
            if (listed.dispatchesThroughMapping(run.match().route())) {
                PathVariables.expose(request, run.match());
                return null;
            }
            RouteHandler.Routed target = run.handler().target();
            if (target != null) {
                request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, target);
                exposeRoute(request, rawPath, run.handler());
                exposePath(request, rawPath, run.match(), router);
            }
            return target;
        }
        if (decision instanceof RoutingDecision.Refuse refuse) {
            return refuse(request, refuse.cause());
        }
        if (decision instanceof RoutingDecision.Answer answer) {
            exposeAntPath(request);
            return answer.handler();
        }
        if (decision instanceof RoutingDecision.Yield yielded) {
            request.setAttribute(RegisteredMethod.ATTRIBUTE, yielded.method());
        }
        RouteCondition.decline(request);
        return decision == null && !(annotated instanceof IndexedHandlerMapping)
                ? pastListedRoutes(request, router)
                : null;
    }

    /**
     * Returns a later mapping's handler where Spring's would refuse the request only because it lists routes. A static file
     * would get a 405 from {@code POST /{slug}}, for one. The indexed mapping sees to this by itself.
     */
    private @Nullable Object pastListedRoutes(HttpServletRequest request, RequestRouter router) throws Exception {
        OtherHandlerMappings others = router.otherMappings();
        if (others.annotated().hasPath(request) || !isRefusedByAnnotated(request)) {
            return null;
        }
        HandlerExecutionChain later = others.handlerAfter(annotated, request);
        return later != null
                ? later
                : refuse(
                        request,
                        new NoHandlerFoundException(
                                request.getMethod(),
                                request.getRequestURI(),
                                new ServletServerHttpRequest(request).getHeaders()));
    }

    private boolean isRefusedByAnnotated(HttpServletRequest request) throws Exception {
        HttpServletRequest copy = new IsolatedAttributesRequest(request);
        RouteCondition.decline(copy);
        try {
            HandlerExecutionChain chain = annotated.getHandler(copy);
            // Spring answers OPTIONS by itself, with a handler that has no pattern.
            return chain != null
                    && copy.getAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE) == null
                    && request.getMethod().equals("OPTIONS");
        } catch (ServletException mismatch) {
            return true;
        }
    }

    /**
     * Throws the cause, or returns a handler that throws it if Spring Security 6 is only asking. An exception would
     * make it read its rules as Ant patterns, and the dispatch may yet find a route.
     */
    private HttpRequestHandler refuse(HttpServletRequest request, Exception cause) throws Exception {
        if (request.getAttribute(INTROSPECTED) == null) {
            throw cause;
        }
        exposeAntPath(request);
        return (in, out) -> {
            throw new ServletException(cause);
        };
    }

    private static void exposeRoute(HttpServletRequest request, String rawPath, RouteHandler handler) {
        request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, handler.patternFor(rawPath));
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation -> observation.setPathPattern(handler.shownPattern));
        Set<MediaType> producible = handler.conditions == null ? Set.of() : handler.conditions.producibleFor(request);
        if (!producible.isEmpty()) {
            request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producible);
        } else if (request.getDispatcherType() != DispatcherType.REQUEST) {
            request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        }
    }

    private void exposePath(HttpServletRequest request, String rawPath, MatchResult match, RequestRouter router) {
        PathVariables.expose(request, match);
        boolean hasMatrix = request.getRequestURI().indexOf(';') >= 0;
        if (hasMatrix) {
            request.setAttribute(MATRIX_VARIABLES_ATTRIBUTE, MatrixVariables.of(request, match, router.prefixes()));
        }
        // Spring's slower initLookupPath differs only in dropping matrix parts, and the path of an earlier dispatch.
        boolean rawPathIsLookupPath = !hasMatrix && request.getDispatcherType() == DispatcherType.REQUEST;
        request.setAttribute(
                PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, rawPathIsLookupPath ? rawPath : initLookupPath(request));
        exposeAntPath(request);
    }

    /** Where the application uses Ant patterns, its interceptors and security rules read the path from this attribute. */
    @SuppressWarnings("removal")
    private void exposeAntPath(HttpServletRequest request) {
        if (!annotated.usesPathPatterns()) {
            annotated.getUrlPathHelper().resolveAndCacheLookupPath(request);
        }
    }

    @Override
    protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        if (handler instanceof HandlerExecutionChain ofLaterMapping) {
            return ofLaterMapping;
        }
        HandlerExecutionChain chain = new HandlerExecutionChain(handler);
        HandlerInterceptor[] interceptors = annotated.getAdaptedInterceptors();
        for (int i = 0; interceptors != null && i < interceptors.length; i++) {
            if (!(interceptors[i] instanceof MappedInterceptor mapped)) {
                chain.addInterceptor(interceptors[i]);
            } else if (mapped.matches(request)) {
                chain.addInterceptor(mapped.getInterceptor());
            }
        }
        super.getHandlerExecutionChain(chain, request);
        if (handler instanceof RouteHandler.Routed routed && routed.routeHandler().middleware != null) {
            chain.addInterceptor(new MiddlewareInterceptors());
        }
        return chain;
    }

    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        return (getCorsConfigurationSource() != null && !(handler instanceof HandlerExecutionChain))
                || (handler instanceof RouteHandler.Routed routed && routed.routeHandler().cors != null);
    }

    @Override
    protected @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        return handler instanceof RouteHandler.Routed routed ? routed.routeHandler().cors : null;
    }
}
