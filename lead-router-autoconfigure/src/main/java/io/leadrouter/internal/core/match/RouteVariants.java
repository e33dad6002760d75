package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells routes that are forms of one page from routes that merely overlap, such as a page and a catch-all. */
final class RouteVariants {

    private RouteVariants() {}

    /**
     * Whether two templates that match a path capture the same values from it, with variables that agree on whether
     * they may span segments or be empty.
     */
    public static boolean test(RouteTemplate first, RouteTemplate second, DecodedPath path) {
        return captured(first, path).equals(captured(second, path));
    }

    private static List<List<Object>> captured(RouteTemplate template, DecodedPath path) {
        @Nullable Object[] values = template.read(path);
        List<List<Object>> captured = new ArrayList<>();
        for (int i = 0; i < template.slots().size(); i++) {
            VariableRegex regex = template.slots().get(i).regex();
            Object value = values == null ? null : values[i];
            boolean spans = regex != null && regex.maySpan('/');
            if (value != null || spans) {
                captured.add(
                        List.of(Objects.requireNonNullElse(value, ""), spans, regex != null && regex.acceptsEmpty()));
            }
        }
        return captured;
    }
}
