package io.leadrouter.internal.tools.schema;

import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.tools.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * Adds the kinds of entry and their keys to the schema's source, which has the properties and the forms of values. A key
 * with a narrower form than its own has a definition {@code form-NAME} there.
 */
public final class RouteSchema {

    private static final String DEFINITIONS = "\"definitions\": {";

    private RouteSchema() {}

    /** Takes the source and the file to write. */
    public static void main(String[] files) throws IOException {
        String source = Files.readString(Path.of(files[0]));
        String added = Stream.of(
                        Stream.of(entry()),
                        Arrays.stream(EntryKind.values()).map(RouteSchema::kind),
                        Arrays.stream(EntryKey.values()).map(key -> key(key, source)))
                .flatMap(Function.identity())
                .map(definition -> "\n    " + definition + ",")
                .collect(Collectors.joining());
        AtomicFiles.replace(Path.of(files[1]), source.replace(DEFINITIONS, DEFINITIONS + added));
    }

    private static String entry() {
        return Arrays.stream(EntryKind.values())
                .filter(kind -> kind != EntryKind.SCOPE)
                .map(kind -> reference(lower(kind)))
                .collect(Collectors.joining(", ", "\"entry\": {\"anyOf\": [" + reference("short-form") + ", ", "]}"));
    }

    private static String kind(EntryKind kind) {
        String required = kind.definingKeys().isEmpty()
                ? ""
                : kind.definingKeys().stream()
                        .map(key -> "{\"required\": [\"" + key + "\"]}")
                        .collect(Collectors.joining(", ", "\"oneOf\": [", "], "));
        String keys = Arrays.stream(EntryKey.values())
                .filter(key -> key.isFor(kind))
                .map(key -> "\n      \"" + key + "\": " + reference("key-" + key))
                .collect(Collectors.joining(","));
        return "\"%s\": {\"title\": \"%s\", \"type\": \"object\", %s\"additionalProperties\": false, \"properties\": {%s\n    }}"
                .formatted(lower(kind), StringUtils.capitalize(kind.toString()), required, keys);
    }

    private static String key(EntryKey key, String source) {
        String form = source.contains("\"form-" + key + "\"") ? "form-" + key : lower(key.form());
        return "\"key-%s\": {\"description\": \"%s\", \"allOf\": [%s]}"
                .formatted(key, key.description().replaceAll("[\\\\\"]", "\\\\$0"), reference(form));
    }

    private static String reference(String definition) {
        return "{\"$ref\": \"#/definitions/" + definition + "\"}";
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
