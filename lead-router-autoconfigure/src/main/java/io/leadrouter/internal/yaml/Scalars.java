package io.leadrouter.internal.yaml;

import io.leadrouter.internal.problem.Mistake;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads single values as text, and recognizes where YAML has made something else of what was written. */
final class Scalars {

    private static final Pattern PLAIN_TOKEN = Pattern.compile("[^\\s,\\]}]+");

    private final UnaryOperator<String> placeholders;
    private final Map<Resource, List<String>> lines = new HashMap<>();

    Scalars(UnaryOperator<String> placeholders) {
        this.placeholders = placeholders;
    }

    /** @throws Mistake if the node is not a single value, or not the one that was written */
    String text(Node node, Object what) {
        if (!node.keys.isEmpty() || !node.items.isEmpty()) {
            throw new Mistake("'" + what + "' takes one value, but YAML read a "
                    + (node.items.isEmpty()
                            ? "map. A value that starts with '{' or holds ': '"
                            : "list. A value that starts with '['")
                    + " needs quotes around it.");
        }
        if (node.isEmpty()) {
            return "";
        }
        String text = String.valueOf(node.value);
        if (node.value instanceof CharSequence) {
            return placeholders.apply(text).strip();
        }
        String written = written(node.origin);
        if (written != null && !written.equalsIgnoreCase(text)) {
            throw new Mistake("YAML reads " + written + " as " + text + " in '" + what + "'. Put it in quotes: '"
                    + written + "'.");
        }
        return text;
    }

    /** @throws Mistake if the node is neither true nor false */
    boolean flag(Node node, Object what) {
        String text = node.value instanceof Boolean flag
                ? flag.toString()
                : text(node, what).toLowerCase(Locale.ROOT);
        return switch (text) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off", "" -> false;
            default -> throw new Mistake("'" + what + "' is true or false, not '" + text + "'.");
        };
    }

    /** The unquoted word at a place in a YAML file; null if it cannot be seen. */
    private @Nullable String written(@Nullable TextResourceOrigin origin) {
        if (origin == null || origin.getResource() == null || origin.getLocation() == null) {
            return null;
        }
        List<String> file = lines.computeIfAbsent(origin.getResource(), Scalars::read);
        int line = origin.getLocation().getLine();
        int column = origin.getLocation().getColumn();
        if (line >= file.size() || column >= file.get(line).codePoints().count()) {
            return null;
        }
        Matcher token =
                PLAIN_TOKEN.matcher(file.get(line).substring(file.get(line).offsetByCodePoints(0, column)));
        boolean anchorOrTag = token.lookingAt() && "&*!".indexOf(token.group().charAt(0)) >= 0;
        return token.lookingAt() && !anchorOrTag ? token.group() : null;
    }

    private static List<String> read(Resource resource) {
        try (BufferedReader reader = new BufferedReader(new UnicodeReader(resource.getInputStream()))) {
            return reader.lines().toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
