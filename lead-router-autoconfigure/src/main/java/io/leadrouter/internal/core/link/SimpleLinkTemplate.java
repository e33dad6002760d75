package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the commonest links with the least work: one value for each whole-segment variable of a route that has no
 * other say in its links. It gives null for all else, refusals too, and {@link RouteBinder} then has the word.
 */
final class SimpleLinkTemplate {

    /** The encoded text before each variable, and after the last. */
    private final String[] literals;

    private final String[] names;

    /** Null if the route has none. */
    private final @Nullable VariableRegex @Nullable [] regexes;

    /** The size up to which the action reads an integer from its decimal digits; -1 if it has a format. */
    private final long plainLimit;

    private SimpleLinkTemplate(RouteTemplate path, long plainLimit) {
        this.plainLimit = plainLimit;
        this.names = path.slots().stream().map(slot -> slot.name().intern()).toArray(String[]::new);
        this.regexes = path.regexes();
        this.literals = new String[names.length + 1];
        Arrays.fill(literals, "");
        int index = 0;
        for (TemplatePart part : path.parts()) {
            if (part instanceof TemplatePart.Literal literal) {
                // Routes share most of their pieces, which then stay in the processor's cache.
                literals[index++] = literal.encoded().intern();
            }
        }
    }

    /** Null if the route's links are not plain. */
    static @Nullable SimpleLinkTemplate of(TableRoute route, ValueFormatterFactory formatters) {
        boolean plain = route.path().isWholeSegments()
                && route.paramCount() == route.path().slots().size()
                && route.conditions().host() == null
                && route.scheme() == null
                && route.conditions().params().isEmpty()
                && !route.options().converts()
                && !route.options().signed();
        return plain ? new SimpleLinkTemplate(route.path(), formatters.plainLimit(route)) : null;
    }

    @Nullable
    String path(Map<String, ?> params) {
        if (params.size() != names.length) {
            return null;
        }
        // Up to four variables at a time, since one concatenation copies each text just once.
        String path = literals[0];
        for (int i = 0; i < names.length; i += 4) {
            String first = segment(params, i);
            String second = i + 1 < names.length ? segment(params, i + 1) : "";
            String third = i + 2 < names.length ? segment(params, i + 2) : "";
            String fourth = i + 3 < names.length ? segment(params, i + 3) : "";
            if (first == null || second == null || third == null || fourth == null) {
                return null;
            }
            path = switch (names.length - i) {
                case 1 -> path + first + literals[i + 1];
                case 2 -> path + first + literals[i + 1] + second + literals[i + 2];
                case 3 -> path + first + literals[i + 1] + second + literals[i + 2] + third + literals[i + 3];
                default ->
                    path
                            + first
                            + literals[i + 1]
                            + second
                            + literals[i + 2]
                            + third
                            + literals[i + 3]
                            + fourth
                            + literals[i + 4];
            };
        }
        return path.length() <= DecodedPath.MAX_LENGTH ? path : null;
    }

    private @Nullable String segment(Map<String, ?> params, int index) {
        Object value = params.get(names[index]);
        String text = value instanceof String given
                ? given
                : (value instanceof Integer || value instanceof Long) && isPlain(((Number) value).longValue())
                        ? value.toString()
                        : "";
        VariableRegex regex = regexes == null ? null : regexes[index];
        try {
            return text.isEmpty() || DecodedPath.isDots(text) || (regex != null && !regex.matches(text))
                    ? null
                    : PercentEncoding.VALUE.encode(text);
        } catch (IllegalArgumentException | RejectedUrlException refused) {
            return null;
        }
    }

    private boolean isPlain(long number) {
        return -plainLimit <= number && number <= plainLimit;
    }
}
