package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.match.RequestConditions;
import io.leadrouter.internal.core.table.Mapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Puts a servlet request, real or made up, to Spring's conditions. */
public class ServletRequestConditions implements RequestConditions {
    private final HttpServletRequest request;
    private final Function<Mapping, RouteRequestConditions> conditions;
    private final Supplier<RequestMappingHandlerMapping> annotated;

    /** Takes the mapping whose content negotiation counts. */
    public ServletRequestConditions(
            HttpServletRequest request,
            Function<Mapping, RouteRequestConditions> conditions,
            Supplier<RequestMappingHandlerMapping> annotated) {
        this.request = request;
        this.conditions = conditions;
        this.annotated = annotated;
    }

    @Override
    public boolean meets(Mapping mapping) {
        return conditions.apply(mapping).fit(request);
    }

    @Override
    public boolean prefers(Mapping later, Mapping best) {
        boolean byMediaType =
                !later.conditions().produces().equals(best.conditions().produces()) && prefersSomeMediaType();
        return conditions.apply(later).isPreferredTo(conditions.apply(best), byMediaType, request);
    }

    @Override
    public @Nullable RuntimeException versionError(Mapping mapping) {
        return mapping.conditions().version() == null
                ? null
                : conditions.apply(mapping).versionError(request);
    }

    /** False for a client that accepts anything alike, which leaves the choice to the order of the table. */
    private boolean prefersSomeMediaType() {
        try {
            return !CorsUtils.isPreFlightRequest(request)
                    && !annotated
                            .get()
                            .getContentNegotiationManager()
                            .resolveMediaTypes(new ServletWebRequest(request))
                            .stream()
                            .allMatch(MediaType::isWildcardType);
        } catch (HttpMediaTypeNotAcceptableException unreadable) {
            return false;
        }
    }
}
