package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.NameValueCondition;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** How Spring ranks annotated methods, as far as that does not depend on the request. Thread-safe. */
public final class SpringRanking implements Comparator<Endpoint> {

    private final Map<String, Optional<PathPattern>> parsed = new ConcurrentHashMap<>();

    /** Below zero if the first is preferred: by its pattern, then by its {@code params}, then by its {@code headers}. */
    @Override
    public int compare(Endpoint first, Endpoint second) {
        int order = PathPattern.SPECIFICITY_COMPARATOR.compare(parse(first.pattern()), parse(second.pattern()));
        order = order != 0
                ? order
                : compare(first.conditions().params(), second.conditions().params());
        return order != 0
                ? order
                : compare(first.conditions().headers(), second.conditions().headers());
    }

    /** Whether Spring finds it by its literal path, before it looks at any pattern. */
    boolean isDirect(Endpoint endpoint) {
        PathPattern pattern = parse(endpoint.pattern());
        return pattern != null && !pattern.hasPatternSyntax();
    }

    private static int compare(List<String> first, List<String> second) {
        return first.size() != second.size()
                ? Integer.compare(second.size(), first.size())
                : Long.compare(fixedValues(second), fixedValues(first));
    }

    private static long fixedValues(List<String> expressions) {
        return expressions.stream()
                .map(NameValueCondition::parse)
                .filter(condition -> condition.value() != null && !condition.negated())
                .count();
    }

    /** Null for a pattern that only the Ant matcher reads, which comes last. */
    private @Nullable PathPattern parse(String pattern) {
        return parsed.computeIfAbsent(pattern, absent -> {
                    try {
                        return Optional.of(PathPatternParser.defaultInstance.parse(pattern));
                    } catch (PatternParseException antOnly) {
                        return Optional.empty();
                    }
                })
                .orElse(null);
    }
}
