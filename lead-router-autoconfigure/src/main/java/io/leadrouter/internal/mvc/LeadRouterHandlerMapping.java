package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.neighbour.Neighbours;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** Hands routed requests to their handlers, with all that Spring's annotated mapping would give them. */
public final class LeadRouterHandlerMapping extends AbstractHandlerMapping implements Neighbours.Own {

    private final RequestRouter router;
    private final RequestMappingHandlerMapping annotated;

    public LeadRouterHandlerMapping(RequestRouter router, RequestMappingHandlerMapping annotated) {
        this.router = router;
        this.annotated = annotated;
        setOrder(Neighbours.ROUTER_ORDER);
        ApiVersions.copy(annotated, this);
        setCorsProcessor(annotated.getCorsProcessor());
        if (annotated.getCorsConfigurationSource() != null) {
            setCorsConfigurationSource(annotated.getCorsConfigurationSource());
        }
    }

    /** The annotated mapping has the application's interceptors, the mapped ones included, in the right order. */
    @Override
    protected void detectMappedInterceptors(List<HandlerInterceptor> interceptors) {
        interceptors.addAll(Arrays.asList(
                Objects.requireNonNullElse(annotated.getAdaptedInterceptors(), new HandlerInterceptor[0])));
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) throws Exception {
        String rawPath = RequestPaths.within(request);
        PinnedDecision pinned = PinnedDecision.of(request);
        Decision decision = pinned != null ? pinned.decision() : router.decide(request, rawPath);
        if (decision instanceof Decision.Run run) {
            RouteHandler.Routed target = run.handler().target();
            if (target != null) {
                request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, target);
                exposeRoute(request, run.handler());
                exposePath(request, rawPath, run.match());
            }
            return target;
        }
        if (decision instanceof Decision.Refuse refuse) {
            throw refuse.cause();
        }
        return decision instanceof Decision.Answer answer ? answer.handler() : null;
    }

    private static void exposeRoute(HttpServletRequest request, RouteHandler handler) {
        request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, handler.pattern);
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation -> observation.setPathPattern(handler.pattern));
        Set<MediaType> producible = handler.mediaTypes == null ? Set.of() : handler.mediaTypes.producibleFor(request);
        if (!producible.isEmpty()) {
            request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producible);
        } else if (request.getDispatcherType() != DispatcherType.REQUEST) {
            request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        }
    }

    private void exposePath(HttpServletRequest request, String rawPath, Match match) {
        PathVariables.expose(request, match);
        boolean hasMatrix = request.getRequestURI().indexOf(';') >= 0;
        if (hasMatrix) {
            request.setAttribute(MATRIX_VARIABLES_ATTRIBUTE, MatrixVariables.of(request, match));
        }
        // Spring's slower initLookupPath differs only in dropping matrix parts, and the path of an earlier dispatch.
        boolean asItStands = !hasMatrix && request.getDispatcherType() == DispatcherType.REQUEST;
        request.setAttribute(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, asItStands ? rawPath : initLookupPath(request));
        if (!annotated.usesPathPatterns()) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
    }

    @Override
    protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        HandlerExecutionChain chain = super.getHandlerExecutionChain(handler, request);
        if (handler instanceof RouteHandler.Routed routed && routed.routeHandler().middleware != null) {
            chain.addInterceptor(new EnteredInterceptors());
        }
        return chain;
    }

    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        return super.hasCorsConfigurationSource(handler)
                || (handler instanceof RouteHandler.Routed routed && routed.routeHandler().cors != null);
    }

    @Override
    protected @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        return handler instanceof RouteHandler.Routed routed ? routed.routeHandler().cors : null;
    }
}
