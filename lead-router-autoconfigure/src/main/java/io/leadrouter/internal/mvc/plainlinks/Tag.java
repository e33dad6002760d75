package io.leadrouter.internal.mvc.plainlinks;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * An opening tag. Thymeleaf's own parser would cost more at startup than the whole check may.
 *
 * @param name in lower case
 * @param attributes by their names in lower case, with {@code th:} for {@code data-th-}
 * @param end the position after it
 */
record Tag(String name, Map<String, Tag.Value> attributes, int end, boolean hasBody) {

    /** @param offset where the text starts in the template */
    record Value(String text, int offset) {}

    private static final Set<String> VOID = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track",
            "wbr");

    /** Reads the tag whose {@code <} is at the start. */
    static Tag read(String text, int start) {
        int at = endOfName(text, start + 1);
        String name = text.substring(start + 1, at).toLowerCase(Locale.ROOT);
        Map<String, Value> attributes = new LinkedHashMap<>();
        while (at < text.length() && text.charAt(at) != '>') {
            int nameEnd = endOfName(text, at);
            if (nameEnd == at) {
                at++;
                continue;
            }
            String key = text.substring(at, nameEnd).toLowerCase(Locale.ROOT);
            Value value = new Value("", nameEnd);
            at = skipSpace(text, nameEnd);
            if (text.startsWith("=", at)) {
                at = skipSpace(text, at + 1);
                boolean quoted = text.startsWith("\"", at) || text.startsWith("'", at);
                int from = quoted ? at + 1 : at;
                int to = quoted ? text.indexOf(text.charAt(at), from) : endOfUnquoted(text, from);
                to = to < 0 ? text.length() : to;
                value = new Value(text.substring(from, to), from);
                at = quoted ? to + 1 : to;
            }
            attributes.put(key.startsWith("data-th-") ? "th:" + key.substring("data-th-".length()) : key, value);
        }
        return new Tag(
                name,
                attributes,
                Math.min(at + 1, text.length()),
                !text.startsWith("/", at - 1) && !VOID.contains(name));
    }

    static int endOfName(String text, int start) {
        int at = start;
        for (char c; at < text.length() && (c = text.charAt(at)) > ' ' && c != '=' && c != '>' && c != '/'; ) {
            at++;
        }
        return at;
    }

    private static int endOfUnquoted(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) > ' ' && text.charAt(at) != '>') {
            at++;
        }
        return at;
    }

    private static int skipSpace(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at;
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    /** Empty for an attribute that is absent. */
    String get(String attribute) {
        Value value = attributes.get(attribute);
        return value == null ? "" : value.text().strip();
    }
}
