package io.leadrouter.internal.mvc.others;

import io.leadrouter.internal.core.match.PathIndex;
import io.leadrouter.internal.core.match.PathIndexBuilder;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Spring's path patterns in a {@link PathIndex}, so that a routed request pays for one lookup and not for a scan. It
 * may offer an item whose pattern does not match, but never leaves out one that does.
 */
final class PathPatternIndex<T> {

    private final List<T> all = new ArrayList<>();
    private final PathIndex index;

    /** @param items each with its pattern */
    PathPatternIndex(List<Map.Entry<String, T>> items) {
        PathIndexBuilder builder = new PathIndexBuilder();
        for (Map.Entry<String, T> item : items) {
            builder.add(shape(item.getKey()), all.size(), 1);
            // Spring 6 can be told to match a trailing slash that the pattern lacks.
            builder.add(shape(item.getKey() + "/"), all.size(), 1);
            all.add(item.getValue());
        }
        this.index = builder.build();
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** @param path null for a path that the router cannot read, for which all items are tried */
    boolean anyMatch(@Nullable DecodedPath path, Predicate<T> test) {
        if (path == null) {
            return all.stream().anyMatch(test);
        }
        int rank = -1;
        while ((rank = index.next(path.outline(), 1, rank, all.size())) < all.size()) {
            if (test.test(all.get(rank))) {
                return true;
            }
        }
        return false;
    }

    /** False only if no pattern matches a path of the shape. */
    boolean overlaps(PathShape shape) {
        return index.overlaps(shape, 1, all.size());
    }

    private static PathShape shape(String pattern) {
        List<String> literals = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        boolean open = false;
        for (String segment : (pattern.startsWith("/") ? pattern.substring(1) : pattern).split("/", -1)) {
            // A slash in a regex leaves its braces unbalanced.
            open = segment.contains("**")
                    || segment.contains("{*")
                    || StringUtils.countOccurrencesOf(segment, "{") != StringUtils.countOccurrencesOf(segment, "}");
            if (open) {
                break;
            }
            String fixed = segment.replaceFirst("[{*?].*", "");
            literal.append('/').append(fixed);
            if (fixed.length() < segment.length()) {
                literals.add(literal.toString());
                literal.setLength(0);
            }
        }
        literals.add(literal.toString());
        return new PathShape(literals, List.of(), open, false);
    }
}
