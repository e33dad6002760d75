package io.leadrouter.internal.inspect.inputs;

import io.leadrouter.internal.core.link.ActionParameter;
import io.leadrouter.internal.core.link.ConverterLookup;
import io.leadrouter.internal.core.problem.ProblemException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.env.PropertyResolver;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;

/** Finds the {@link ValueType} of a parameter, by asking the application's conversion service. Not thread-safe. */
final class ValueTypes {

    private final ConverterLookup converters;
    private final PropertyResolver properties;
    private final Map<String, ValueType> byName = new HashMap<>();

    private final boolean readsAllOfDateFormats;

    ValueTypes(ConversionService conversion, PropertyResolver properties, boolean readsAllOfDateFormats) {
        this.readsAllOfDateFormats = readsAllOfDateFormats;
        this.converters = new ConverterLookup(conversion);
        this.properties = properties;
    }

    ValueType text() {
        return byName.computeIfAbsent(ValueType.TEXT, ValueType::new);
    }

    /** @param hasEditor tells whether an {@code @InitBinder} method has registered an editor for a class */
    ValueType of(TypeDescriptor declared, Predicate<Class<?>> hasEditor) {
        TypeDescriptor whole = ActionParameter.withoutOptional(declared);
        boolean many = whole.isCollection() || whole.isArray();
        TypeDescriptor item = many ? ActionParameter.elementOf(whole) : whole;
        if (item.getType().isAssignableFrom(String.class)) {
            return text();
        }
        String known = converters.isApplications(item) || hasEditor.test(item.getType()) ? null : knownName(item);
        String name = known != null
                ? known
                : ValueType.CUSTOM + "(" + (item.getObjectType().getName() + " " + formatOf(item)).strip() + ")";
        return byName.computeIfAbsent(name + (many ? ValueType.LIST : ""), ValueType::new);
    }

    /** Returns null for a type or a format whose texts are not known. */
    private @Nullable String knownName(TypeDescriptor item) {
        BuiltInType builtIn = BuiltInType.of(item.getObjectType());
        if (builtIn == null) {
            return nameOf(item.getObjectType());
        }
        if (item.hasAnnotation(NumberFormat.class) || acceptsFurtherSpellings(item)) {
            return null;
        }
        // Spring reads the ISO form of a date or time too, whatever its pattern.
        String pattern = builtIn.isTemporal() ? patternOf(item, builtIn) : "";
        try {
            return new ValueType(builtIn.word + (pattern.isEmpty() ? "" : "(" + pattern + ")")).toString();
        } catch (ProblemException badPattern) {
            return null;
        }
    }

    /** An ISO time may have an offset, and a style follows the locale. */
    private boolean acceptsFurtherSpellings(TypeDescriptor item) {
        DateTimeFormat format = readsAllOfDateFormats ? item.getAnnotation(DateTimeFormat.class) : null;
        return format != null
                && (format.fallbackPatterns().length > 0
                        || (format.pattern().isEmpty() && format.iso() != DateTimeFormat.ISO.DATE));
    }

    static @Nullable String nameOf(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .sorted()
                    .collect(Collectors.joining("|", ValueType.ENUM + "(", ")"));
        }
        BuiltInType builtIn = BuiltInType.of(type);
        return builtIn == null ? null : builtIn.word;
    }

    private String patternOf(TypeDescriptor item, BuiltInType type) {
        DateTimeFormat format = item.getAnnotation(DateTimeFormat.class);
        String pattern = format != null
                ? properties.resolvePlaceholders(format.pattern())
                : properties.getProperty("spring.mvc.format." + type.word, "");
        return pattern.toLowerCase(Locale.ROOT).startsWith("iso") ? "" : pattern;
    }

    private String formatOf(TypeDescriptor item) {
        DateTimeFormat date = item.getAnnotation(DateTimeFormat.class);
        if (date != null) {
            String format = date.pattern().isEmpty() ? date.iso().name() : date.pattern();
            return readsAllOfDateFormats
                    ? (format.equals("NONE") ? date.style() : format) + " " + String.join(" ", date.fallbackPatterns())
                    : format;
        }
        NumberFormat number = item.getAnnotation(NumberFormat.class);
        if (number != null) {
            return number.pattern().isEmpty() ? number.style().name() : number.pattern();
        }
        return "";
    }
}
