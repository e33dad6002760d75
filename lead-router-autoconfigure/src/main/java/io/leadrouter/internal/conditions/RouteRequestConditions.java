package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.RouteConditions;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.UnsatisfiedServletRequestParameterException;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.condition.ParamsRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What a route asks of a request besides its method and address, as Spring's own conditions judge it. */
public final class RouteRequestConditions {

    private final ConsumesRequestCondition consumes;
    private final ProducesRequestCondition produces;
    private final ParamsRequestCondition params;
    private final HeadersRequestCondition headers;
    private final @Nullable ApiVersionConditions version;

    public RouteRequestConditions(Mapping mapping, RequestMappingHandlerMapping annotated) {
        RouteConditions conditions = mapping.conditions();
        this.consumes = new ConsumesRequestCondition(conditions.consumes().toArray(String[]::new));
        this.produces = new ProducesRequestCondition(
                conditions.produces().toArray(String[]::new), null, annotated.getContentNegotiationManager());
        this.params = new ParamsRequestCondition(conditions.params().toArray(String[]::new));
        this.headers = new HeadersRequestCondition(conditions.headers().toArray(String[]::new));
        this.version = conditions.version() == null || !ApiVersionConditions.SUPPORTED
                ? null
                : ApiVersionConditions.of(conditions.version(), annotated);
        if (!consumes.isEmpty()) {
            consumes.setBodyRequired(!hasOptionalBody(mapping));
        }
    }

    /** An action whose body is optional also takes requests without one, whatever it consumes. */
    public static boolean hasOptionalBody(Mapping mapping) {
        ActionMethod action = mapping.actionMethod();
        return action != null
                && Arrays.stream(new AnnotatedMethod(action.method()).getMethodParameters())
                        .map(parameter -> parameter.getParameterAnnotation(RequestBody.class))
                        .anyMatch(body -> body != null && !body.required());
    }

    /** Those of an annotated method, to be weighed in a {@link #refusal}. */
    public RouteRequestConditions(RequestMappingInfo info) {
        this.consumes = info.getConsumesCondition();
        this.produces = info.getProducesCondition();
        this.params = info.getParamsCondition();
        this.headers = info.getHeadersCondition();
        this.version = null;
    }

    /** In Spring's order, so that the parameters are read in just the same cases. */
    public boolean fit(HttpServletRequest request) {
        return params.getMatchingCondition(request) != null
                && headers.getMatchingCondition(request) != null
                && canConsume(request)
                && canProduce(request)
                && (version == null || version.fits(request));
    }

    private boolean canConsume(HttpServletRequest request) {
        return consumes.getMatchingCondition(request) != null;
    }

    private boolean canProduce(HttpServletRequest request) {
        return produces.getMatchingCondition(request) != null;
    }

    @Nullable
    RuntimeException versionError(HttpServletRequest request) {
        try {
            if (version != null) {
                version.confirm(request);
            }
            return null;
        } catch (ResponseStatusException otherVersion) {
            return otherVersion;
        }
    }

    /**
     * Whether these fit the request, and Spring would rank them above some others that fit, by what they produce or by their
     * version.
     *
     * @param byMediaType false to leave out what they produce
     */
    boolean isPreferredTo(RouteRequestConditions other, boolean byMediaType, HttpServletRequest request) {
        if (!fit(request) || matching(consumes, request).compareTo(matching(other.consumes, request), request) > 0) {
            return false;
        }
        int order = byMediaType ? matching(produces, request).compareTo(matching(other.produces, request), request) : 0;
        return (order != 0 ? order : ApiVersionConditions.compare(version, other.version, request)) < 0;
    }

    private static <C extends RequestCondition<C>> C matching(C condition, HttpServletRequest request) {
        return Objects.requireNonNull(condition.getMatchingCondition(request));
    }

    /** Those of the produced types that the request accepts. */
    public Set<MediaType> producibleFor(HttpServletRequest request) {
        ProducesRequestCondition matching = produces.getMatchingCondition(request);
        // The condition keeps the accepted types in the request, and a later dispatch may ask for others.
        ProducesRequestCondition.clearMediaTypesAttribute(request);
        Set<MediaType> types = matching == null ? Set.of() : matching.getProducibleMediaTypes();
        // A route that produces anything leaves the choice to the message converters, as one that says nothing does.
        return types.equals(Set.of(MediaType.ALL)) ? Set.of() : types;
    }

    /** Spring's 415, 406 or 400 for a request that fits none of some routes; null for a 404, as for an unmet header. */
    public static @Nullable Exception refusal(List<RouteRequestConditions> unmet, HttpServletRequest request) {
        List<RouteRequestConditions> consuming =
                unmet.stream().filter(route -> route.canConsume(request)).toList();
        if (consuming.isEmpty()) {
            return unsupportedMediaType(unmet, request);
        }
        List<RouteRequestConditions> producing =
                consuming.stream().filter(route -> route.canProduce(request)).toList();
        if (producing.isEmpty()) {
            return new HttpMediaTypeNotAcceptableException(consuming.stream()
                    .flatMap(route -> route.produces.getProducibleMediaTypes().stream())
                    .distinct()
                    .toList());
        }
        return producing.stream().anyMatch(route -> route.params.getMatchingCondition(request) != null)
                ? null
                : new UnsatisfiedServletRequestParameterException(
                        producing.stream()
                                .map(route -> route.params.getExpressions().stream()
                                        .map(Object::toString)
                                        .toArray(String[]::new))
                                .toList(),
                        request.getParameterMap());
    }

    private static Exception unsupportedMediaType(List<RouteRequestConditions> unmet, HttpServletRequest request) {
        List<MediaType> supported = unmet.stream()
                .flatMap(route -> route.consumes.getConsumableMediaTypes().stream())
                .distinct()
                .toList();
        try {
            MediaType given = StringUtils.hasLength(request.getContentType())
                    ? MediaType.parseMediaType(request.getContentType())
                    : null;
            return new HttpMediaTypeNotSupportedException(given, supported, HttpMethod.valueOf(request.getMethod()));
        } catch (InvalidMediaTypeException bad) {
            return new HttpMediaTypeNotSupportedException(bad.getMessage(), supported);
        }
    }
}
