package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.table.Placeholders;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;

/**
 * Keeps the values of {@link Placeholders} out of a lock file. A line has each placeholder in its value's place, and lists it in
 * a field, since a template may also have a dollar sign before a variable. Reading fills in the values of the reading machine.
 */
final class PlaceholderFields {
    private static final String FIELD = "placeholder";

    private PlaceholderFields() {}

    static String mask(String text, Placeholders placeholders) {
        if (placeholders.isEmpty()) {
            return text;
        }
        LockLine masked = LockLine.parse(text).map((key, value) -> switch (key.replaceFirst("\\..*", "")) {
            case "" -> value.startsWith("/") || value.startsWith("[") ? placeholders.mask("path", value) : value;
            case LockLine.KEY -> value.startsWith("access.") ? placeholders.mask(value) : value;
            case "takes-over" -> placeholders.maskTemplate(value);
            case "default", "default-item" -> placeholders.mask(key.replaceFirst("[^.]*", "defaults"), value);
            case "host", "params", "headers", "where", "redirect", "view" -> placeholders.mask(key, value);
            default -> value;
        });
        String written = masked.toString();
        return masked.addAll(
                        FIELD,
                        placeholders.uses().stream()
                                .map(Placeholders.Use::placeholder)
                                .distinct()
                                .filter(written::contains)
                                .toList())
                .toString();
    }

    static String fill(String text, @Nullable Environment environment) {
        if (!text.contains(" " + FIELD + "=")) {
            return text;
        }
        LockLine line = LockLine.parse(text);
        for (String placeholder : line.takeAll(FIELD)) {
            String resolved = environment == null
                    ? placeholder
                    : environment.resolvePlaceholders(placeholder).strip();
            // The property may have gone with its route, which the comparison then reports.
            String value = resolved.equals(placeholder) ? "unset" : resolved;
            line = line.map((key, old) ->
                    old.replace(placeholder, key.equals("host") ? value.toLowerCase(Locale.ROOT) : value));
        }
        return line.toString();
    }
}
