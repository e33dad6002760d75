package io.leadrouter.internal.url;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The parameters of a query string in their order, decoded. Immutable. */
public record Query(List<Pair> pairs) {

    public static final Query EMPTY = new Query(List.of());

    public record Pair(String name, String value) {}

    /** Reads a query in which {@code +} is a space, and a pair with a bad escape is left out. */
    public static Query parse(@Nullable String raw) {
        return parse(raw, false);
    }

    /**
     * Reads a query of which no pair may be left out. Containers differ in what they make of a bad escape.
     *
     * @throws BadUrlException for a bad escape
     */
    public static Query parseStrictly(@Nullable String raw) {
        return parse(raw, true);
    }

    private static Query parse(@Nullable String raw, boolean strict) {
        List<Pair> pairs = new ArrayList<>();
        for (String pair : StringUtils.tokenizeToStringArray(raw, "&", false, true)) {
            String[] halves = pair.replace('+', ' ').split("=", 2);
            try {
                pairs.add(new Pair(Percent.decode(halves[0]), halves.length == 2 ? Percent.decode(halves[1]) : ""));
            } catch (BadUrlException badEscape) {
                if (strict) {
                    throw badEscape;
                }
            }
        }
        return new Query(pairs);
    }

    public List<String> values(String name) {
        return pairs.stream()
                .filter(pair -> pair.name().equals(name))
                .map(Pair::value)
                .toList();
    }

    /** Replaces the values of a name where it first stands, or adds them at the end. No values remove the name. */
    public Query with(String name, List<String> values) {
        List<Pair> result = new ArrayList<>(pairs.size() + values.size());
        int at = -1;
        for (Pair pair : pairs) {
            if (!pair.name().equals(name)) {
                result.add(pair);
            } else if (at < 0) {
                at = result.size();
            }
        }
        at = at < 0 ? result.size() : at;
        for (String value : values) {
            result.add(at++, new Pair(name, value));
        }
        return new Query(result);
    }

    public Query without(String name) {
        return with(name, List.of());
    }

    /** The encoded query with its question mark, or nothing. */
    public String encoded() {
        if (pairs.isEmpty()) {
            return "";
        }
        StringBuilder out = new StringBuilder();
        for (Pair pair : pairs) {
            out.append(out.isEmpty() ? '?' : '&')
                    .append(Percent.VALUE.encode(pair.name()))
                    .append('=')
                    .append(Percent.VALUE.encode(pair.value()));
        }
        return out.toString();
    }
}
