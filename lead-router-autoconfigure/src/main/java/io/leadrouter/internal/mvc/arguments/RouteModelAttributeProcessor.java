package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.dispatch.RouteHandler;
import io.leadrouter.internal.mvc.entities.RequestEntities;
import io.leadrouter.internal.mvc.request.IsolatedAttributesRequest;
import io.leadrouter.internal.mvc.request.MaskedRequest;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.VerifiedRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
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

    /** Spring would take the variable of the attribute's name for an id, and find the entity outside its parent. */
    @Override
    protected @Nullable Object createAttributeFromRequestValue(
            String text, String name, MethodParameter parameter, WebDataBinderFactory binders, NativeWebRequest web)
            throws Exception {
        MatchResult match = matchOf(web);
        EntityVariable entity = match == null
                ? null
                : RequestEntities.loadedAs(
                        match.route(), name, parameter.nestedIfOptional().getNestedParameterType());
        return match == null || entity == null
                ? super.createAttributeFromRequestValue(text, name, parameter, binders, web)
                : RequestEntities.of(servletRequest(web), match).get(entity);
    }

    @Override
    protected void constructAttribute(WebDataBinder binder, NativeWebRequest request) {
        super.constructAttribute(binder, masked(request, binder));
    }

    @Override
    protected void bindRequestParameters(WebDataBinder binder, NativeWebRequest request) {
        super.bindRequestParameters(binder, masked(request, binder));
    }

    private static HttpServletRequest servletRequest(NativeWebRequest web) {
        return Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    }

    private static @Nullable MatchResult matchOf(NativeWebRequest web) {
        HttpServletRequest request = web.getNativeRequest(HttpServletRequest.class);
        // After a forward to an annotated method, the request still has the match, but Spring's own variables.
        if (request == null
                || !(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof RouteHandler.Routed
                        || request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                                instanceof PathVariables)) {
            return null;
        }
        return PathVariables.matchOf(request);
    }

    private static NativeWebRequest masked(NativeWebRequest web, WebDataBinder binder) {
        MatchResult match = matchOf(web);
        if (match == null) {
            return web;
        }
        HttpServletRequest request = withIdsOfEntities(servletRequest(web), match, binder);
        Set<String> names = namesOf(match);
        boolean onlyLink = VerifiedRequest.hasOnlyValuesOfLink(request, match);
        if (names.isEmpty() && !onlyLink && match.route().entities().isEmpty()) {
            return web;
        }
        MaskedRequest masked = new MaskedRequest(
                request,
                field -> MaskedRequest.bindsToAny(field, names),
                header -> onlyLink || MaskedRequest.headerBindsToAny(header, names),
                Map.of());
        return new ServletWebRequest(masked.withUploads(), web.getNativeResponse(HttpServletResponse.class));
    }

    /** Spring Data converts a text to an entity by its id. So a field gets the id of the entity that the route has found. */
    private static HttpServletRequest withIdsOfEntities(
            HttpServletRequest request, MatchResult match, WebDataBinder binder) {
        Class<?> target = binder.getTarget() != null
                ? ClassUtils.getUserClass(binder.getTarget())
                : Objects.requireNonNullElse(binder.getTargetType(), ResolvableType.NONE)
                        .toClass();
        if (match.route().entities().isEmpty()
                || !(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                        instanceof Map<?, ?> texts)) {
            return request;
        }
        Map<Object, @Nullable Object> variables = new LinkedHashMap<>(texts);
        for (EntityVariable variable : match.route().entities()) {
            if (variable.finder() != null
                    && variable.type() == EntityProperties.typeOf(target, List.of(variable.name()))) {
                Object entity = RequestEntities.of(request, match).get(variable);
                variables.computeIfPresent(
                        variable.name(),
                        (name, key) -> entity == null
                                ? null
                                : String.valueOf(
                                        EntityProperties.read(entity, EntityProperties.idOf(variable.type()))));
            } else if (variable.name().equals(EntityProperties.idOf(target)) && EntityProperties.isStored(target)) {
                // Spring writes the variable into the entity's id. That must not be another entity's key, nor an id
                // outside the parent.
                Object own = variable.type() == target
                                && variable.finder() != null
                                && !(variable.parents().isEmpty() && variable.isFoundById())
                        ? RequestEntities.of(request, match).get(variable)
                        : null;
                if (own != null) {
                    variables.put(variable.name(), String.valueOf(EntityProperties.read(own, variable.name())));
                } else if (variable.type() != target) {
                    variables.remove(variable.name());
                }
            }
        }
        HttpServletRequest copy = new IsolatedAttributesRequest(request);
        copy.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, variables);
        return copy;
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
