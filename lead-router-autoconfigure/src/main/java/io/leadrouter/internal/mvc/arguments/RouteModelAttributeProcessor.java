package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.dispatch.RouteHandler;
import io.leadrouter.internal.mvc.request.MaskedRequest;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.VerifiedRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Binds a record or a bean with the route's values first. Spring prefers a request parameter to a path variable, which would let
 * {@code ?member=bob} replace what middleware has found out.
 */
final class RouteModelAttributeProcessor extends ServletModelAttributeMethodProcessor {
    private final HandlerMethodArgumentResolver springs;

    RouteModelAttributeProcessor(HandlerMethodArgumentResolver springs) {
        super(true);
        this.springs = springs;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return springs.supportsParameter(parameter);
    }

    @Override
    protected void constructAttribute(WebDataBinder binder, NativeWebRequest request) {
        super.constructAttribute(binder, masked(request));
    }

    @Override
    protected void bindRequestParameters(WebDataBinder binder, NativeWebRequest request) {
        super.bindRequestParameters(binder, masked(request));
    }

    private static NativeWebRequest masked(NativeWebRequest web) {
        HttpServletRequest request = web.getNativeRequest(HttpServletRequest.class);
        // After a forward to an annotated method, the request still has the match, but Spring's own variables.
        if (request == null
                || !(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof RouteHandler.Routed
                        || request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                                instanceof PathVariables)) {
            return web;
        }
        MatchResult match = Objects.requireNonNull(PathVariables.matchOf(request));
        Set<String> names = namesOf(match);
        boolean onlyLink = VerifiedRequest.hasOnlyValuesOfLink(request, match);
        if (names.isEmpty() && !onlyLink) {
            return web;
        }
        MaskedRequest masked = new MaskedRequest(
                request,
                field -> MaskedRequest.bindsToAny(field, names),
                header -> onlyLink || MaskedRequest.headerBindsToAny(header, names),
                Map.of());
        return new ServletWebRequest(masked.withUploads(), web.getNativeResponse(HttpServletResponse.class));
    }

    private static Set<String> namesOf(MatchResult match) {
        TableRoute route = match.route();
        Set<String> names = new HashSet<>(match.params().keySet());
        names.addAll(match.written().keySet());
        names.addAll(match.cleared());
        // The verified request gives a sealed value as a parameter, and with all its items.
        names.removeAll(route.options().sealed().keySet());
        if (route.options().takesOver()) {
            route.path().slots().forEach(slot -> names.remove(slot.name()));
        }
        if (route.naming().source() == RouteName.Source.CONVENTION) {
            // These only choose the action, and a form's button is often called "action".
            names.removeAll(Set.of("controller", "action"));
        }
        return names;
    }
}
