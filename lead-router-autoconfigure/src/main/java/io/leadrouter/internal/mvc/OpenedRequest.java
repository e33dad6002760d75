package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request whose sealed parameters show their plain values, and nothing that a client sent unsealed. */
final class OpenedRequest extends HttpServletRequestWrapper {

    private final Match match;

    OpenedRequest(HttpServletRequest request, Match match) {
        super(request);
        this.match = match;
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, String[]> parameters = new LinkedHashMap<>(super.getParameterMap());
        for (String name : match.route().handling().sealed().keySet()) {
            Object opened = match.written().get(name);
            List<?> values = opened instanceof List<?> items
                    ? items
                    : Stream.ofNullable(opened).toList();
            parameters.compute(
                    name,
                    (key, sent) -> values.isEmpty()
                            ? null
                            : values.stream().map(Object::toString).toArray(String[]::new));
        }
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return getParameterMap().get(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }
}
