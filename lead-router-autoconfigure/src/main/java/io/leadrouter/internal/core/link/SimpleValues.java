package io.leadrouter.internal.core.link;

import java.math.BigDecimal;
import java.net.URL;
import java.sql.Timestamp;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.i18n.SimpleLocaleContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** Operations on a link's values that depend on no action and no converter. */
final class SimpleValues {

    private SimpleValues() {}

    /** The items of a collection or an array without its nulls, or a single value as a list of one. */
    static List<Object> items(@Nullable Object value) {
        Object plain = unwrap(value);
        if (plain == null || !isMany(plain)) {
            return plain == null ? List.of() : List.of(plain);
        }
        Stream<?> items = plain instanceof Collection<?> collection
                ? collection.stream()
                : Arrays.stream(ObjectUtils.toObjectArray(plain));
        return items.<Object>flatMap(item -> Stream.ofNullable(unwrap(item))).toList();
    }

    static @Nullable Object unwrap(@Nullable Object value) {
        if (value instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        }
        if (value instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        }
        if (value instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    static boolean isMany(Object value) {
        return !(value instanceof String)
                && !(value instanceof Number)
                && (value instanceof Collection<?> || value.getClass().isArray());
    }

    /** Whether a type is Java's own or an enum, so that reading a value of it needs no database. */
    static boolean isBuiltIn(Class<?> type) {
        return Enum.class.isAssignableFrom(type)
                || type.getClassLoader() == null
                || type.getName().startsWith("java.");
    }

    /** The text of a number, a boolean, an enum or a date, which is the same in every locale; null for other types. */
    @SuppressWarnings("JavaUtilDate") // Applications still hold such dates.
    static @Nullable String standardText(Object value) {
        if (value instanceof Number number) {
            String text = number.toString();
            return text.contains("E") ? new BigDecimal(text).toPlainString() : text;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof Calendar calendar) {
            return calendar.toInstant().toString();
        }
        if (value instanceof Date date && (date.getClass() == Date.class || date instanceof Timestamp)) {
            return date.toInstant().toString();
        }
        return value instanceof Boolean
                        || value instanceof CharSequence
                        || value instanceof TemporalAccessor
                        || value instanceof Date
                ? value.toString()
                : null;
    }

    /**
     * Returns the value's {@code toString()}; null if that is the one of {@code Object}, or lists fields as a generated
     * one does.
     */
    static @Nullable String ownText(Object value) {
        String text = value.toString();
        String type = value.getClass().getSimpleName();
        boolean listsFields = text.startsWith(type)
                && text.indexOf('=') > type.length()
                && "[({".indexOf(text.charAt(type.length())) >= 0;
        return listsFields || isDefaultText(value, text) ? null : text;
    }

    static boolean isDefaultText(Object value, String text) {
        String start = value.getClass().getName() + "@";
        return text.startsWith(start) && text.equals(start + Integer.toHexString(value.hashCode()));
    }

    /**
     * Whether a value equals the one read back from its text, which may be another class of number or date, or an
     * object without {@code equals}.
     */
    @SuppressWarnings("JavaUtilDate")
    static boolean same(Object value, @Nullable Object back) {
        if (back == null) {
            return false;
        }
        if (value instanceof Number && back instanceof Number) {
            return withoutZeros(value).equals(withoutZeros(back));
        }
        if (value instanceof Date date && back instanceof Date other) {
            return date.getTime() == other.getTime();
        }
        if (value instanceof Calendar calendar && back instanceof Calendar other) {
            return calendar.compareTo(other) == 0;
        }
        // URL.equals is avoided, since it resolves the host name.
        boolean comparesValues = !(value instanceof URL)
                && ClassUtils.getMethod(value.getClass(), "equals", Object.class)
                                .getDeclaringClass()
                        != Object.class;
        if (comparesValues || value.getClass() != back.getClass()) {
            return comparesValues && value.equals(back);
        }
        return isBuiltIn(value.getClass())
                ? value.toString().equals(back.toString())
                : ObjectProperties.instanceFields(value.getClass()).stream()
                        .allMatch(field -> field.trySetAccessible()
                                && ObjectUtils.nullSafeEquals(
                                        ReflectionUtils.getField(field, value), ReflectionUtils.getField(field, back)));
    }

    /** A number without the zeros that end its fraction. */
    static String withoutZeros(Object number) {
        try {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        } catch (NumberFormatException infiniteOrNaN) {
            return number.toString();
        }
    }

    /** Runs formatters, which take their locale from the thread. */
    static <T> T inLocale(Locale locale, Supplier<T> work) {
        LocaleContext before = LocaleContextHolder.getLocaleContext();
        LocaleContextHolder.setLocaleContext(new SimpleLocaleContext(locale));
        try {
            return work.get();
        } finally {
            LocaleContextHolder.setLocaleContext(before);
        }
    }
}
