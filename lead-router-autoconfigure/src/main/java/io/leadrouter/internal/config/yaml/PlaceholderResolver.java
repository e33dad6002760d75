package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.table.Placeholders;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.PropertyPlaceholderHelper;
import org.springframework.util.StringUtils;

/** Fills in placeholders, and tells which of them get their values from outside the class path. */
public final class PlaceholderResolver {
    /** Leaves each placeholder as it is. */
    public static final PlaceholderResolver NONE = new PlaceholderResolver(null);

    /** A placeholder that is not escaped, with one level of others in it. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?<!\\\\)\\$\\{(?:[^{}]|\\{[^{}]*})*+}");

    /** What ends the literal text around a placeholder. */
    private static final String SYNTAX = " ,{}[]$\\";

    private final @Nullable ConfigurableEnvironment environment;

    public PlaceholderResolver(@Nullable ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    String resolve(String text) {
        return environment == null ? text : environment.resolvePlaceholders(text);
    }

    /** Returns the placeholders in the text of a field whose values come from the environment, the command line or a file on disk. */
    public Placeholders outsideValuesIn(String field, String text) {
        if (environment == null || !text.contains("${")) {
            return Placeholders.NONE;
        }
        List<Placeholders.Use> uses = new ArrayList<>();
        for (Matcher found = PLACEHOLDER.matcher(text); found.find(); ) {
            String value = resolve(found.group()).strip();
            if (!value.isEmpty() && readsOutside(found.group(), environment)) {
                String before = text.substring(0, found.start());
                boolean inRegex =
                        StringUtils.countOccurrencesOf(before, "{") > StringUtils.countOccurrencesOf(before, "}");
                uses.add(new Placeholders.Use(
                        inRegex && (field.equals("path") || field.equals("host")) ? "where" : field,
                        literalBefore(text, found.start()),
                        found.group(),
                        field.equals("host") ? value.toLowerCase(Locale.ROOT) : value,
                        literalAfter(text, found.end())));
            }
        }
        return new Placeholders(uses);
    }

    private static String literalBefore(String text, int end) {
        int start = end;
        while (start > 0 && SYNTAX.indexOf(text.charAt(start - 1)) < 0) {
            start--;
        }
        return text.substring(start, end);
    }

    private static String literalAfter(String text, int start) {
        int end = start;
        while (end < text.length() && SYNTAX.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return text.substring(start, end);
    }

    /** A property on the class path may itself be a placeholder, so each one on the way is looked at. */
    private static boolean readsOutside(String placeholder, ConfigurableEnvironment environment) {
        AtomicBoolean outside = new AtomicBoolean();
        new PropertyPlaceholderHelper("${", "}", ":", '\\', true).replacePlaceholders(placeholder, name -> {
            for (PropertySource<?> source : environment.getPropertySources()) {
                Object value = source.getProperty(name);
                if (value != null) {
                    outside.compareAndSet(false, !PropertyOrigins.isOnClassPath(OriginLookup.getOrigin(source, name)));
                    return value.toString();
                }
            }
            return null;
        });
        return outside.get();
    }
}
