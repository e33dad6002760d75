package io.leadrouter.internal.mvc.request;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.arguments.RouteArgumentResolvers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerMapping;

/**
 * A match as the map of strings that Spring expects in {@link HandlerMapping#URI_TEMPLATE_VARIABLES_ATTRIBUTE}. It is
 * filled on first use, since {@link RouteArgumentResolvers} reads the match itself.
 */
public final class PathVariables extends AbstractMap<String, String> {

    private static final String SENT_MATCH = PathVariables.class.getName() + ".SENT_MATCH";

    public final MatchResult match;
    private @Nullable Map<String, String> texts;

    private PathVariables(MatchResult match) {
        this.match = match;
    }

    public static void expose(HttpServletRequest request, MatchResult match) {
        DispatcherType dispatch = request.getDispatcherType();
        if (dispatch != DispatcherType.REQUEST
                && dispatch != DispatcherType.ASYNC
                && request.getAttribute(SENT_MATCH) == null) {
            request.setAttribute(SENT_MATCH, Optional.ofNullable(matchOf(request)));
        }
        request.setAttribute(RouteMatch.ATTRIBUTE, match);
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, new PathVariables(match));
    }

    /** Returns the match of the request as the browser sent it, before any forward, include or error page. */
    public static @Nullable MatchResult sentMatchOf(HttpServletRequest request) {
        return request.getAttribute(SENT_MATCH) instanceof Optional<?> sent
                ? (MatchResult) sent.orElse(null)
                : matchOf(request);
    }

    /** Returns the last match of this request, which stays through forwards to other handlers and error pages. */
    public static @Nullable MatchResult matchOf(HttpServletRequest request) {
        return request.getAttribute(RouteMatch.ATTRIBUTE) instanceof MatchResult match ? match : null;
    }

    @Override
    public Set<Map.Entry<String, String>> entrySet() {
        Map<String, String> known = texts;
        if (known == null) {
            Map<String, String> made = new LinkedHashMap<>();
            match.params().forEach((name, value) -> made.compute(name, (key, none) -> text(name, value)));
            known = Collections.unmodifiableMap(match.route().options().takesOver() ? asAnnotated(made) : made);
            texts = known;
        }
        return known.entrySet();
    }

    /**
     * Returns the values as Spring gives them to an annotated method: a wildcard has no entry, and a variable that
     * matched nothing is empty.
     */
    private Map<String, String> asAnnotated(Map<String, String> values) {
        // The map is filled entry by entry like Spring's, so that it has the same order.
        Map<String, String> annotated = new HashMap<>();
        values.forEach(annotated::put);
        List<RouteTemplate.Slot> slots = match.route().path().slots();
        slots.stream()
                .filter(slot -> !slot.optional() && !match.written().containsKey(slot.name()))
                .forEach(slot -> annotated.putIfAbsent(slot.name(), ""));
        slots.stream()
                .map(RouteTemplate.Slot::name)
                .filter(SpringPatternConverter::isWildcard)
                .forEach(annotated::remove);
        return annotated;
    }

    private @Nullable String text(String name, Object value) {
        if (value instanceof List<?> items) {
            return items.isEmpty() ? null : StringUtils.collectionToCommaDelimitedString(items);
        }
        return BeanUtils.isSimpleValueType(value.getClass())
                ? value.toString()
                : Objects.toString(match.written().get(name), null);
    }
}
