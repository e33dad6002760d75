package io.leadrouter.internal.core.link;

import java.lang.reflect.Field;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ReflectionUtils;

/** The texts that one value could be written as, and the choice of one that its parameter reads back. */
final class ValueTextCandidates {

    /** How deep ids and wrappers may nest. */
    private static final int MAX_DEPTH = 4;

    private final ValueFormatterFactory shared;
    private final String name;
    private final Object value;
    private final @Nullable ActionParameter parameter;
    private final int depth;

    ValueTextCandidates(ValueFormatterFactory shared, String name, Object value, @Nullable ActionParameter parameter) {
        this(shared, name, value, parameter, 0);
    }

    private ValueTextCandidates(
            ValueFormatterFactory shared, String name, Object value, @Nullable ActionParameter parameter, int depth) {
        this.shared = shared;
        this.name = name;
        this.value = value;
        this.parameter = parameter;
        this.depth = depth;
    }

    /** @throws BindingException if no text is read back */
    String choose(Predicate<String> fits) {
        if (parameter == null) {
            return first(unbound(), ValueFormatter.ANY_TEXT, fits);
        }
        if (parameter.isText()) {
            return first(asText(), ValueFormatter.ANY_TEXT, fits);
        }
        Class<?> type = parameter.item.getObjectType();
        if (!type.isInstance(value) && !(value instanceof Number && parameter.isNumber())) {
            // The value stands for one of the parameter's type, as an id does for an entity.
            return first(asText(), text -> !SimpleValues.isBuiltIn(type) || parameter.read(text) != null, fits);
        }
        String unverified = SimpleValues.isBuiltIn(type) ? null : withoutReadingBack(parameter);
        return unverified != null
                ? unverified
                : first(typed(parameter), text -> SimpleValues.same(value, parameter.read(text)), fits);
    }

    /**
     * Returns the text of an object whose converter may query a database, and so must not be run to verify it; null for
     * any other object.
     */
    private @Nullable String withoutReadingBack(ActionParameter parameter) {
        if (parameter.reader == ConverterLookup.Kind.REPOSITORY) {
            return entityId();
        }
        if (parameter.reader != ConverterLookup.Kind.REGISTERED) {
            return null;
        }
        if (parameter.hasPrinter()) {
            return first(List.of(() -> parameter.print(value)), ValueFormatter.ANY_TEXT, ValueFormatter.ANY_TEXT);
        }
        boolean isEntity = shared.binding().isEntity(value.getClass());
        if (isEntity && (name.equals("id") || name.endsWith("Id"))) {
            return entityId();
        }
        if (isEntity || ObjectProperties.mayBeStored(value)) {
            throw refusal(
                    "which has a converter from text but none to text. Pass the text that the converter takes, or register a Converter to String");
        }
        return null;
    }

    /**
     * Returns the first text that is read back and fits the route. If none fits, returns the first that is read back,
     * so that the route reports the mismatch.
     */
    private String first(
            List<Supplier<@Nullable String>> spellings, Predicate<String> isReadBack, Predicate<String> fits) {
        Set<String> tried = new LinkedHashSet<>();
        String unfit = null;
        for (Supplier<@Nullable String> spelling : spellings) {
            String text = spelling.get();
            if (text != null && tried.add(text) && isReadBack.test(text)) {
                if (fits.test(text)) {
                    return text;
                }
                unfit = unfit == null ? text : unfit;
            }
        }
        if (unfit != null) {
            return unfit;
        }
        if (tried.isEmpty() || parameter == null) {
            throw refusal("which has no text. Pass its id, or register a Converter to String");
        }
        throw refusal("and the action's parameter (" + parameter.item + ") would not read it back from "
                + TemplateWriter.shown(tried.iterator().next())
                + (SimpleValues.isBuiltIn(value.getClass())
                        ? ""
                        : ". Pass the text that it takes, or register Converters from and to String"));
    }

    private BindingException refusal(String reason) {
        return new BindingException(
                "the value of '" + name + "' is a " + value.getClass().getName() + ", " + reason);
    }

    /**
     * Returns the candidates for a value that no parameter binds. Any {@code toString()} but that of {@code Object}
     * will do.
     */
    private List<Supplier<@Nullable String>> unbound() {
        if (value instanceof Locale locale) {
            return constants(LocaleSpellings.withFallbacks(locale));
        }
        return knownText().orElseGet(() -> List.of(this::anyText, this::wrappedText));
    }

    private List<Supplier<@Nullable String>> asText() {
        if (value instanceof Locale) {
            return unbound();
        }
        return knownText()
                .orElseGet(() -> List.of(() -> SimpleValues.ownText(value), this::wrappedText, this::anyText));
    }

    /** The one text of a value that has a standard text, a converter or an id. Its {@code toString()} is never called. */
    private Optional<List<Supplier<@Nullable String>>> knownText() {
        String standard = SimpleValues.standardText(value);
        TypeDescriptor type = TypeDescriptor.valueOf(value.getClass());
        if (standard == null && shared.converters().toText(type) == ConverterLookup.Kind.REGISTERED) {
            try {
                standard = Objects.toString(
                        shared.converters().service().convert(value, type, ConverterLookup.STRING), "");
            } catch (ConversionException failed) {
                throw new BindingException(
                        "the value of '" + name + "' cannot be turned into text: " + failed.getMessage());
            }
        } else if (standard == null && shared.binding().isEntity(value.getClass())) {
            standard = entityId();
        }
        return Optional.ofNullable(standard).map(text -> constants(List.of(text)));
    }

    private List<Supplier<@Nullable String>> typed(ActionParameter parameter) {
        List<Supplier<@Nullable String>> spellings = new ArrayList<>();
        Supplier<@Nullable String> printed = () -> parameter.hasPrinter() ? parameter.print(value) : null;
        if (parameter.hasFormat || (value instanceof Number && parameter.plainLimit < 0)) {
            spellings.add(printed);
        }
        if (value instanceof Locale locale) {
            spellings.addAll(constants(LocaleSpellings.exact(locale)));
        }
        spellings.add(() -> SimpleValues.standardText(value));
        spellings.add(printed);
        if (value instanceof Number) {
            // A number format that rounds when it prints still parses all digits, so the unrounded text is tried too.
            char separator = DecimalFormatSymbols.getInstance(LocaleContextHolder.getLocale())
                    .getDecimalSeparator();
            spellings.add(() -> SimpleValues.withoutZeros(value).replace('.', separator));
            spellings.add(() -> SimpleValues.withoutZeros(value));
        }
        spellings.add(() -> SimpleValues.ownText(value));
        spellings.add(this::wrappedText);
        if (value instanceof Enum<?> constant) {
            String lower = constant.name().toLowerCase(Locale.ROOT);
            spellings.addAll(constants(List.of(lower, lower.replace('_', '-'))));
            // A converter from text often looks for a code that the constant holds.
            for (Field field : ObjectProperties.instanceFields(constant.getDeclaringClass())) {
                if (field.getDeclaringClass() != Enum.class) {
                    spellings.add(
                            () -> field.trySetAccessible() ? textOfPart(ReflectionUtils.getField(field, value)) : null);
                }
            }
        }
        if (value instanceof TimeZone zone) {
            spellings.add(zone::getID);
        }
        if (value instanceof Class<?> type) {
            spellings.add(type::getName);
        }
        return spellings;
    }

    private static List<Supplier<@Nullable String>> constants(List<String> texts) {
        return texts.stream()
                .<Supplier<@Nullable String>>map(text -> () -> text)
                .toList();
    }

    private @Nullable String anyText() {
        String text = value.toString();
        return SimpleValues.isDefaultText(value, text) ? null : text;
    }

    private @Nullable String wrappedText() {
        return textOfPart(ObjectProperties.wrapped(value));
    }

    private String entityId() {
        String id = textOfPart(shared.binding().idOf(value));
        if (id == null) {
            throw refusal("which has no id that can be written. Save it first");
        }
        return id;
    }

    private @Nullable String textOfPart(@Nullable Object part) {
        if (part == null || depth == MAX_DEPTH || SimpleValues.isMany(part)) {
            return null;
        }
        // An id is converted from text by its own type, before the repository gets it.
        ActionParameter byType = SimpleValues.standardText(part) != null
                ? null
                : new ActionParameter(
                        TypeDescriptor.valueOf(part.getClass()), false, false, shared.converters(), type -> null);
        try {
            return new ValueTextCandidates(
                            shared,
                            name,
                            part,
                            byType == null || byType.reader == ConverterLookup.Kind.NONE ? null : byType,
                            depth + 1)
                    .choose(ValueFormatter.ANY_TEXT);
        } catch (BindingException noText) {
            return null;
        }
    }
}
