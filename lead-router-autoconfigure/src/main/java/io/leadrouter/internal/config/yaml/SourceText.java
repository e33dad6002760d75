package io.leadrouter.internal.config.yaml;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Looks up what was written for a value. The file may have changed since Spring Boot read it, so callers compare. */
final class SourceText {

    private final Map<Resource, List<String>> lines = new HashMap<>();

    static boolean isProperties(@Nullable TextResourceOrigin origin) {
        return origin != null
                && origin.getResource() != null
                && String.valueOf(origin.getResource().getFilename()).endsWith(".properties");
    }

    /** The line from the start of the value on; empty if it cannot be seen. */
    String from(@Nullable TextResourceOrigin origin) {
        if (origin == null || origin.getResource() == null || origin.getLocation() == null) {
            return "";
        }
        List<String> file = lines.computeIfAbsent(origin.getResource(), SourceText::lines);
        int number = origin.getLocation().getLine();
        String line = number < file.size() ? file.get(number) : "";
        int column = origin.getLocation().getColumn();
        return column >= 0 && column < line.codePoints().count()
                ? line.substring(line.offsetByCodePoints(0, column))
                : "";
    }

    /** Returns the lines of a file; empty if it cannot be read. */
    static List<String> lines(Resource resource) {
        try (BufferedReader reader = new BufferedReader(new UnicodeReader(resource.getInputStream()))) {
            return reader.lines().toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
