package io.leadrouter.internal.core.url;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The parameters of a query string in their order, decoded. Immutable. */
public record QueryString(List<Pair> pairs) {

    public static final QueryString EMPTY = new QueryString(List.of());

    public record Pair(String name, String value) {}

    /** Reads a query in which {@code +} is a space, and a pair with a bad escape is left out. */
    public static QueryString parse(@Nullable String raw) {
        return parse(raw, false);
    }

    /**
     * Reads a query of which no pair may be left out. Containers differ in what they make of a bad escape.
     *
     * @throws RejectedUrlException for a bad escape
     */
    public static QueryString parseStrictly(@Nullable String raw) {
        return parse(raw, true);
    }

    private static QueryString parse(@Nullable String raw, boolean strict) {
        List<Pair> pairs = new ArrayList<>();
        for (String pair : StringUtils.tokenizeToStringArray(raw, "&", false, true)) {
            String[] halves = pair.replace('+', ' ').split("=", 2);
            try {
                pairs.add(new Pair(
                        PercentEncoding.decode(halves[0]),
                        halves.length == 2 ? PercentEncoding.decode(halves[1]) : ""));
            } catch (RejectedUrlException badEscape) {
                if (strict) {
                    throw badEscape;
                }
            }
        }
        return new QueryString(pairs);
    }

    public List<String> values(String name) {
        return pairs.stream()
                .filter(pair -> pair.name().equals(name))
                .map(Pair::value)
                .toList();
    }

    /** Replaces the values of a name where it first stands, or adds them at the end. No values remove the name. */
    public QueryString with(String name, List<String> values) {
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
        return new QueryString(result);
    }

    public QueryString without(String name) {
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
                    .append(PercentEncoding.VALUE.encode(pair.name()))
                    .append('=')
                    .append(PercentEncoding.VALUE.encode(pair.value()));
        }
        return out.toString();
    }
}
