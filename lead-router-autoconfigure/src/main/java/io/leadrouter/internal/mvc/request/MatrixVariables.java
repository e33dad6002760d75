package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/** Collects the values that {@code @MatrixVariable} reads. */
public final class MatrixVariables {

    private MatrixVariables() {}

    /**
     * Returns the matrix part of each segment, under the name of the last variable in that segment, as Spring files it.
     * A variable that spans segments gets the parts of them all.
     *
     * @param prefixes says where the route's own path starts
     */
    public static Map<String, MultiValueMap<String, String>> of(
            HttpServletRequest request, MatchResult match, PathPrefixes prefixes) {
        String rawPath = ServletRequests.within(request);
        DecodedPath whole = DecodedPath.parse(rawPath);
        DecodedPath path = whole == null ? null : whole.after(prefixes.basePath());
        // A signature does not cover matrix parts.
        if (path == null || match.route().options().signed()) {
            return Map.of();
        }
        List<RouteTemplate.Span> spans = match.route().path().spans(path);
        String[] rawSegments = rawPath.split("/", -1);
        int skipped = StringUtils.countOccurrencesOf(prefixes.basePath(), "/");
        Map<String, MultiValueMap<String, String>> matrix = new LinkedHashMap<>();
        int start = 1;
        for (int i = 1 + skipped; i < rawSegments.length; i++) {
            int slash = path.masked().indexOf('/', start);
            int end = slash < 0 ? path.masked().length() : slash;
            String name = lastVariable(spans, start, end);
            if (name != null
                    && !(match.route().options().takesOver() && SpringPatternConverter.isWildcard(name))
                    && rawSegments[i].contains(";")
                    && PathContainer.parsePath(rawSegments[i]).elements().get(0)
                            instanceof PathContainer.PathSegment segment) {
                matrix.computeIfAbsent(name, first -> new LinkedMultiValueMap<>())
                        .addAll(segment.parameters());
            }
            start = end + 1;
        }
        return matrix;
    }

    private static @Nullable String lastVariable(List<RouteTemplate.Span> spans, int start, int end) {
        String name = null;
        for (RouteTemplate.Span span : spans) {
            name = span.start() <= end && span.end() >= start ? span.name() : name;
        }
        return name;
    }
}
