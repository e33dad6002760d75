package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.regex.RegexLiterals;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplateLiterals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/**
 * Derives the keys of a {@link CandidateSet}. A key is up to eight characters that must occur in a path or a host, with
 * the low byte of each packed into a long. Texts that share those bytes share a key, which only costs a needless
 * candidate.
 */
final class LiteralKeys {

    /** Follows the last character of a text, so that a key can be an ending. */
    static final char END = '\1';

    private LiteralKeys() {}

    /**
     * For each of some routes, the keys to file it under: the rarest for each way in which it can match. Among
     * <code>/{id}-red</code> and <code>/{id}-{tint:green|blue}</code> these are the ending "-red", and the endings "-green" and "-blue".
     */
    static List<Set<Long>> rarest(List<TableRoute> routes) {
        List<List<List<Long>>> alternativesByRoute =
                routes.stream().map(LiteralKeys::alternatives).toList();
        Map<Long, Integer> counts = new HashMap<>();
        for (List<List<Long>> alternatives : alternativesByRoute) {
            alternatives.stream().flatMap(List::stream).distinct().forEach(key -> counts.merge(key, 1, Integer::sum));
        }
        Comparator<Long> rarestThenLongest = Comparator.<Long>comparingInt(key -> counts.getOrDefault(key, 0))
                .thenComparingInt(Long::numberOfLeadingZeros);
        return alternativesByRoute.stream()
                .map(alternatives -> alternatives.stream()
                        .map(keys -> Collections.min(keys, rarestThenLongest))
                        .collect(Collectors.toSet()))
                .toList();
    }

    /**
     * Returns the keys of each alternative of a route. An alternative without literal text has just {@link #END}, which
     * every address holds.
     */
    private static List<List<Long>> alternatives(TableRoute route) {
        RouteTemplate host = route.conditions().host();
        List<String> hosts = host == null ? List.of(RegexLiterals.UNKNOWN) : TemplateLiterals.of(host);
        List<List<Long>> alternatives = new ArrayList<>();
        for (String pathGlob : TemplateLiterals.of(route.path())) {
            for (String hostGlob : hosts) {
                alternatives.add(inGlob(pathGlob + END + RegexLiterals.UNKNOWN + hostGlob + END));
            }
        }
        return alternatives;
    }

    private static List<Long> inGlob(String glob) {
        List<Long> keys = new ArrayList<>();
        for (String run : StringUtils.tokenizeToStringArray(glob, RegexLiterals.UNKNOWN, false, true)) {
            long window = 0;
            for (int i = 0; i < run.length(); i++) {
                window = slide(window, run.charAt(i));
                if (i + 1 >= Math.min(Long.BYTES, run.length())) {
                    keys.add(window);
                }
            }
        }
        return keys;
    }

    /** Shifts one more character into a window of the last eight. */
    static long slide(long window, char next) {
        return window << Byte.SIZE | (next & 0xff);
    }

    /** The bits of a window that are compared with this key. */
    static long maskOf(long key) {
        return -1L >>> (Long.numberOfLeadingZeros(key | 1) & -Byte.SIZE);
    }
}
