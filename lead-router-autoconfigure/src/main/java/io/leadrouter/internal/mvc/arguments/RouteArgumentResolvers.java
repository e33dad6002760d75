package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.mvc.entities.RequestEntities;
import io.leadrouter.internal.mvc.request.PathVariables;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Lets actions take a {@link RouteMatch}, and lets {@code @PathVariable} take lists and objects as they are. A
 * {@code WebMvcConfigurer} could only add resolvers behind Spring's, which reads strings and splits them at commas.
 */
public final class RouteArgumentResolvers {

    private RouteArgumentResolvers() {}

    /** Adds a resolver for {@link RouteMatch} alone, so it changes no method that could work without the router. */
    public static void addMatchResolver(RequestMappingHandlerAdapter adapter) {
        change(
                adapter,
                resolvers -> Stream.concat(Stream.of(new MatchResolver()), resolvers.stream())
                        .toList());
    }

    /** Exchanges Spring's resolvers of path variables and of model attributes for subclasses. A second call does nothing. */
    public static void addVariableResolver(RequestMappingHandlerAdapter adapter) {
        change(
                adapter,
                resolvers -> resolvers.stream()
                        .map(RouteArgumentResolvers::exchanged)
                        .toList());
    }

    private static HandlerMethodArgumentResolver exchanged(HandlerMethodArgumentResolver resolver) {
        if (resolver.getClass() == ServletModelAttributeMethodProcessor.class) {
            return new RouteModelAttributeProcessor(resolver);
        }
        return resolver.getClass() == PathVariableMethodArgumentResolver.class ? new VariableResolver() : resolver;
    }

    private static void change(
            RequestMappingHandlerAdapter adapter, UnaryOperator<List<HandlerMethodArgumentResolver>> change) {
        change(adapter.getArgumentResolvers(), change, adapter::setArgumentResolvers);
        change(adapter.getInitBinderArgumentResolvers(), change, adapter::setInitBinderArgumentResolvers);
    }

    private static void change(
            @Nullable List<HandlerMethodArgumentResolver> resolvers,
            UnaryOperator<List<HandlerMethodArgumentResolver>> change,
            Consumer<List<HandlerMethodArgumentResolver>> setter) {
        List<HandlerMethodArgumentResolver> changed = resolvers == null ? null : change.apply(resolvers);
        if (changed != null && !changed.equals(resolvers)) {
            setter.accept(changed);
        }
    }

    private static final class MatchResolver implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == RouteMatch.class;
        }

        /** Null in a request that no route took, as a {@code @ModelAttribute} method of an advice may see. */
        @Override
        public @Nullable Object resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer container,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            return request.getAttribute(RouteMatch.ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
        }
    }

    private static final class VariableResolver extends PathVariableMethodArgumentResolver {

        @Override
        protected @Nullable Object resolveName(String name, MethodParameter parameter, NativeWebRequest request)
                throws Exception {
            if (!(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                    instanceof PathVariables variables)) {
                return super.resolveName(name, parameter, request);
            }
            EntityVariable entity = variables.match.route().entities().isEmpty()
                    ? null
                    : RequestEntities.loadedAs(
                            variables.match.route(),
                            name,
                            parameter.nestedIfOptional().getNestedParameterType());
            if (entity != null) {
                return RequestEntities.of(
                                Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                                variables.match)
                        .get(entity);
            }
            Object value = variables.match.params().get(name);
            if (value == null && variables.match.route().options().takesOver() && variables.containsKey(name)) {
                return variables.get(name);
            }
            PathVariable annotation = parameter.getParameterAnnotation(PathVariable.class);
            // {path:.*} may match nothing. That is no entry, but to a required parameter it is the empty text.
            boolean matchedEmpty = value == null
                    && annotation != null
                    && annotation.required()
                    && !parameter.isOptional()
                    && variables.match.route().positionOf(name) >= 0;
            return matchedEmpty ? "" : value;
        }
    }
}
