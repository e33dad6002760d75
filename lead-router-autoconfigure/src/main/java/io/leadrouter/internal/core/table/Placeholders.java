package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.List;
import java.util.stream.Stream;

/**
 * The values that placeholders such as <code>${HOOK}</code> have brought into a route from outside the class path. They may be
 * secrets, and they differ between machines, so whatever shows or stores the route has the placeholders in their place.
 */
public record Placeholders(List<Use> uses) {
    public static final Placeholders NONE = new Placeholders(List.of());

    /** In free text, a shorter value stands for something else more often than for itself. */
    private static final int MIN_DISTINCT_LENGTH = 4;

    /**
     * One placeholder where it is written.
     *
     * @param field such as {@code path}, {@code headers} or {@code defaults.plan}
     * @param before the literal text just before it, which tells its value from the same word elsewhere; {@code after} likewise
     */
    public record Use(String field, String before, String placeholder, String value, String after) {
        private String mask(String text) {
            String written = before + value + after;
            return text.contains(written)
                    ? text.replace(written, before + placeholder + after)
                    : text.replace(value, placeholder);
        }
    }

    public boolean isEmpty() {
        return uses.isEmpty();
    }

    public Placeholders and(Placeholders others) {
        return others.isEmpty()
                ? this
                : new Placeholders(Stream.concat(uses.stream(), others.uses.stream())
                        .distinct()
                        .toList());
    }

    /** Masks the text of one field. The field {@code where} stands for the regexes of all variables. */
    public String mask(String field, String text) {
        String masked = text;
        for (Use use : uses) {
            if (use.field().equals(field)
                    || use.field().startsWith(field + ".")
                    || field.startsWith(use.field() + ".")) {
                masked = use.mask(masked);
            }
        }
        return masked;
    }

    /** Masks a path template with its regexes. */
    public String maskTemplate(String template) {
        return mask("where", mask("path", template));
    }

    /** Masks a message, in which a value may also be percent-encoded. */
    public String mask(String text) {
        String masked = text;
        for (Use use : uses) {
            if (use.value().length() >= MIN_DISTINCT_LENGTH) {
                masked = masked.replace(use.value(), use.placeholder())
                        .replace(PercentEncoding.LITERAL.encode(use.value()), use.placeholder())
                        .replace(PercentEncoding.VALUE.encode(use.value()), use.placeholder());
            }
        }
        return masked;
    }
}
