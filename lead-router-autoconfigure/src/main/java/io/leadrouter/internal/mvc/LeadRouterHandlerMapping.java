package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.neighbour.Neighbours;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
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
        Decision decision = router.decide(request);
        if (decision instanceof Decision.Refuse refuse) {
            throw refuse.cause();
        }
        if (!(decision instanceof Decision.Run run)) {
            return decision instanceof Decision.Answer answer ? answer.handler() : null;
        }
        RouteHandler handler = router.handlers().of(run.match().route());
        RouteHandler.Routed target = handler.target().apply(handler);
        if (target == null) {
            return null;
        }
        PathVariables.expose(request, run.match());
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, target);
        request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, handler.pattern());
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation -> observation.setPathPattern(handler.pattern()));
        exposePath(request, run.match());
        exposeMediaTypes(request, handler);
        return target;
    }

    private void exposePath(HttpServletRequest request, Match match) {
        request.setAttribute(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, initLookupPath(request));
        if (!annotated.usesPathPatterns()) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
        if (request.getRequestURI().indexOf(';') >= 0) {
            // A signature does not cover matrix parts.
            request.setAttribute(
                    MATRIX_VARIABLES_ATTRIBUTE,
                    match.route().handling().signed() ? Map.of() : matrixVariables(request, match));
        }
    }

    /** The matrix part of each segment, under the name of the variable whose value the segment is. */
    private static Map<String, MultiValueMap<String, String>> matrixVariables(HttpServletRequest request, Match match) {
        Map<String, MultiValueMap<String, String>> matrix = new LinkedHashMap<>();
        List<String> open = new ArrayList<>(match.route().variables());
        for (PathContainer.Element element : ServletRequestPathUtils.getParsedRequestPath(request)
                .pathWithinApplication()
                .elements()) {
            if (element instanceof PathContainer.PathSegment segment) {
                open.stream()
                        .filter(name ->
                                segment.valueToMatch().equals(match.written().get(name)))
                        .findFirst()
                        .ifPresent(name -> {
                            open.remove(name);
                            matrix.put(name, new LinkedMultiValueMap<>(segment.parameters()));
                        });
            }
        }
        return matrix;
    }

    private static void exposeMediaTypes(HttpServletRequest request, RouteHandler handler) {
        ProducesRequestCondition matching =
                handler.route().conditions().produces().isEmpty()
                        ? null
                        : handler.producesCondition().getMatchingCondition(request);
        if (matching != null && !matching.getProducibleMediaTypes().isEmpty()) {
            request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, matching.getProducibleMediaTypes());
        } else if (request.getDispatcherType() != DispatcherType.REQUEST) {
            request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        }
    }

    @Override
    protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        HandlerExecutionChain chain = super.getHandlerExecutionChain(handler, request);
        if (handler instanceof RouteHandler.Routed routed
                && !routed.routeHandler().route().handling().middleware().isEmpty()) {
            chain.addInterceptor(new EnteredInterceptors());
        }
        return chain;
    }

    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        return super.hasCorsConfigurationSource(handler)
                || (handler instanceof RouteHandler.Routed routed
                        && routed.routeHandler().cors() != null);
    }

    @Override
    protected @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        return handler instanceof RouteHandler.Routed routed
                ? routed.routeHandler().cors()
                : null;
    }
}
