package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.Placeholders;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/** Reads single values as text, and recognizes where YAML has made something else of what was written. */
final class ScalarReader {

    private static final Pattern PLAIN_TOKEN = Pattern.compile("[^\\s,\\]}]+");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]*}");

    private final PlaceholderResolver placeholders;
    private final SourceText source = new SourceText();

    ScalarReader(PlaceholderResolver placeholders) {
        this.placeholders = placeholders;
    }

    /** @throws ProblemException if the node is not a single value, or not the one that was written */
    String text(PropertyNode node, Object what) {
        if (!node.keys.isEmpty() || !node.items.isEmpty()) {
            throw new ProblemException("'" + what + "' takes one value, but YAML read a "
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
            if (SourceText.isProperties(node.origin)) {
                PropertiesFileCheck.check(text, source.from(node.origin));
            }
            return trimmed(text.contains("${") ? resolve(text) : text);
        }
        String written = written(node);
        if (written != null && !written.equalsIgnoreCase(text)) {
            throw new ProblemException("YAML reads " + written + " as " + text + " in '" + what
                    + "'. Put it in quotes: '" + written + "'.");
        }
        return text;
    }

    /**
     * Resolves placeholders, and refuses an unresolved one: a template would read <code>${tenant}</code> as a dollar
     * sign and a variable.
     */
    private String resolve(String text) {
        String resolved;
        try {
            resolved = placeholders.resolve(text);
        } catch (IllegalArgumentException circular) {
            throw new ProblemException(circular.getMessage() + ".");
        }
        Matcher left = PLACEHOLDER.matcher(resolved);
        while (left.find()) {
            if (!text.contains("\\" + left.group())) {
                throw new ProblemException("No property gives a value to " + left.group()
                        + ". A variable of a template has no '$'; for a dollar sign before one, write \\"
                        + left.group() + ".");
            }
        }
        return resolved;
    }

    /** Returns the placeholders of a value, or of the items of a list, that get their values from outside the class path. */
    Placeholders outsideValuesIn(String field, PropertyNode node) {
        Placeholders all = node.value instanceof CharSequence text
                ? placeholders.outsideValuesIn(field, text.toString())
                : Placeholders.NONE;
        for (PropertyNode item : node.items.values()) {
            all = all.and(outsideValuesIn(field, item));
        }
        return all;
    }

    /** Treats no-break spaces as spaces, since text copied from a web page often has them. */
    private static String trimmed(String text) {
        return text.replace('\u00a0', ' ').strip();
    }

    /** @throws ProblemException if the node is neither true nor false */
    boolean flag(PropertyNode node, Object what) {
        String text = node.value instanceof Boolean flag
                ? flag.toString()
                : text(node, what).toLowerCase(Locale.ROOT);
        return switch (text) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off", "" -> false;
            default -> throw new ProblemException("'" + what + "' is true or false, not '" + text + "'.");
        };
    }

    /** The unquoted word in a YAML file that gave a number or a boolean; null if it cannot be seen. */
    private @Nullable String written(PropertyNode node) {
        Matcher token = PLAIN_TOKEN.matcher(source.from(node.origin));
        if (!token.lookingAt() || token.group().equals(String.valueOf(node.value))) {
            return null;
        }
        try {
            Object read = new Yaml(new SafeConstructor(new LoaderOptions())).load(token.group());
            return Objects.equals(read, node.value) ? token.group() : null;
        } catch (YAMLException notThatValue) {
            return null;
        }
    }
}
