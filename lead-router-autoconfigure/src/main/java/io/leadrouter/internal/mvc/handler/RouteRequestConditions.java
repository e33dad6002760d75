package io.leadrouter.internal.mvc.handler;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/** What a route consumes and produces, as Spring's own conditions judge it. */
public record RouteRequestConditions(ConsumesRequestCondition consumes, ProducesRequestCondition produces) {

    public static final RouteRequestConditions ANY =
            new RouteRequestConditions(new ConsumesRequestCondition(), new ProducesRequestCondition());

    boolean canConsume(HttpServletRequest request) {
        return consumes.getMatchingCondition(request) != null;
    }

    public boolean fit(HttpServletRequest request) {
        return canConsume(request) && produces.getMatchingCondition(request) != null;
    }

    /** Whether these fit the request, and Spring would rank them above some others that fit because of what they produce. */
    public boolean isPreferredTo(RouteRequestConditions other, HttpServletRequest request) {
        ConsumesRequestCondition consumed = consumes.getMatchingCondition(request);
        ProducesRequestCondition produced = produces.getMatchingCondition(request);
        return consumed != null
                && produced != null
                && consumed.compareTo(Objects.requireNonNull(other.consumes.getMatchingCondition(request)), request)
                        <= 0
                && produced.compareTo(Objects.requireNonNull(other.produces.getMatchingCondition(request)), request)
                        < 0;
    }

    /** Those of the produced types that the request accepts. */
    public Set<MediaType> producibleFor(HttpServletRequest request) {
        ProducesRequestCondition matching = produces.getMatchingCondition(request);
        return matching == null ? Set.of() : matching.getProducibleMediaTypes();
    }

    /** The 406 or 415 for a request that fits none of some routes. */
    public static Exception refusal(List<RouteRequestConditions> unmet, HttpServletRequest request) {
        List<RouteRequestConditions> consuming =
                unmet.stream().filter(types -> types.canConsume(request)).toList();
        if (!consuming.isEmpty()) {
            return new HttpMediaTypeNotAcceptableException(consuming.stream()
                    .flatMap(types -> types.produces.getProducibleMediaTypes().stream())
                    .distinct()
                    .toList());
        }
        List<MediaType> supported = unmet.stream()
                .flatMap(types -> types.consumes.getConsumableMediaTypes().stream())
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
