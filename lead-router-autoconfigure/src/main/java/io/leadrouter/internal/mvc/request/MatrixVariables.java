package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.match.MatchResult;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.server.PathContainer;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** What {@code @MatrixVariable} reads. */
public final class MatrixVariables {

    private MatrixVariables() {}

    /** The matrix part of each segment, under the name of the variable whose value the segment is. */
    public static Map<String, MultiValueMap<String, String>> of(HttpServletRequest request, MatchResult match) {
        // A signature does not cover matrix parts.
        if (match.route().options().signed()) {
            return Map.of();
        }
        Map<String, MultiValueMap<String, String>> matrix = new LinkedHashMap<>();
        List<String> open = new ArrayList<>(match.route().variables());
        for (PathContainer.Element element :
                ServletRequests.parsed(request).pathWithinApplication().elements()) {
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
}
