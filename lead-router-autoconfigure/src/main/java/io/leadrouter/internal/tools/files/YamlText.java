package io.leadrouter.internal.tools.files;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes values for route files, so that YAML and the resolving of placeholders read them back as the texts that they are. */
public final class YamlText {

    private static final Pattern PLAIN_IN_BLOCK =
            Pattern.compile("[A-Za-z/](?:[\\w/{}\\[\\]|.,()=+*?^$\\\\-]|:(?=\\S)| (?=[\\w/\\[]))*+");
    private static final Pattern PLAIN_IN_FLOW =
            Pattern.compile("(?!(?i)(?:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][\\w/.=+-]*");

    private YamlText() {}

    /** Writes a template or an action that has the rest of its line to itself. */
    public static String block(String text) {
        return scalar(text, PLAIN_IN_BLOCK);
    }

    /** Writes a map, a list or a single value, on one line. */
    public static String flow(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? scalar(text, PLAIN_IN_FLOW) : String.valueOf(value);
    }

    private static String scalar(String text, Pattern plain) {
        // A route file resolves placeholders.
        String escaped = text.replace("${", "\\${");
        if (plain.matcher(escaped).matches()) {
            return escaped;
        }
        if (escaped.chars().noneMatch(c -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c >= 0xfffe)) {
            return "'" + escaped.replace("'", "''") + "'";
        }
        return escaped.chars()
                .mapToObj(c -> c < ' ' || c > '~' || c == '"' || c == '\\'
                        ? String.format("\\u%04x", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
