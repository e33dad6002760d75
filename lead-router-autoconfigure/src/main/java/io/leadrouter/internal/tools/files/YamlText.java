package io.leadrouter.internal.tools.files;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes values for route files, so that YAML and the resolving of placeholders read them back as the texts that they are. */
public final class YamlText {

    private YamlText() {}

    /** Writes a template or an action that has the rest of its line to itself. */
    public static String block(String text) {
        return scalar(text, DumperOptions.FlowStyle.BLOCK);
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
        return value instanceof String text ? scalar(text, DumperOptions.FlowStyle.FLOW) : String.valueOf(value);
    }

    /** Has SnakeYAML write the text as the one item of a list, since that decides which characters need quotes. */
    private static String scalar(String text, DumperOptions.FlowStyle style) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(style);
        options.setSplitLines(false);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        if (text.matches("(?s).*\\R.*")) {
            options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
        } else if (style == DumperOptions.FlowStyle.FLOW && text.startsWith("/")) {
            // Users edit these paths, and a brace that they add would need the quotes.
            options.setDefaultScalarStyle(DumperOptions.ScalarStyle.SINGLE_QUOTED);
        }
        // A route file resolves placeholders.
        String list = new Yaml(options).dump(List.of(text.replace("${", "\\${")));
        return style == DumperOptions.FlowStyle.FLOW
                ? list.substring(1, list.lastIndexOf(']'))
                : list.substring(2, list.length() - 1);
    }
}
