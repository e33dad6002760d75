package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.util.ObjectUtils;

/** Turns the values of a link into text, the same in every default locale. */
public final class ValueFormatter {

    private static final TypeDescriptor STRING = TypeDescriptor.valueOf(String.class);

    private final Supplier<ConversionService> conversion;

    public ValueFormatter(Supplier<ConversionService> conversion) {
        this.conversion = conversion;
    }

    /** The items of a collection or an array without its nulls, or a single value as a list of one. */
    static List<Object> items(@Nullable Object value) {
        Object plain = unwrap(value);
        Stream<?> items = plain instanceof Collection<?> collection
                ? collection.stream()
                : plain != null && plain.getClass().isArray()
                        ? Arrays.stream(ObjectUtils.toObjectArray(plain))
                        : Stream.ofNullable(plain);
        return items.<Object>flatMap(item -> Stream.ofNullable(unwrap(item))).toList();
    }

    static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    static boolean isMany(Object value) {
        return !(value instanceof String)
                && !(value instanceof Number)
                && (value instanceof Collection<?> || value.getClass().isArray());
    }

    @SuppressWarnings("JavaUtilDate") // Applications still hold such dates.
    String of(Object value, String name, TableRoute route) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Integer
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof CharSequence) {
            return value.toString();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof Number number) {
            String text = number.toString();
            return text.contains("E") ? new BigDecimal(text).toPlainString() : text;
        }
        if (value instanceof TemporalAccessor || value instanceof Date || value instanceof Calendar) {
            TypeDescriptor formatted = formattedParameter(value, name, route);
            if (formatted != null) {
                return convert(value, formatted, name);
            }
            return (value instanceof Calendar calendar
                            ? calendar.toInstant()
                            : value.getClass() == Date.class || value instanceof Timestamp
                                    ? ((Date) value).toInstant()
                                    : value)
                    .toString();
        }
        if (conversion.get().canConvert(value.getClass(), String.class)) {
            return convert(value, TypeDescriptor.valueOf(value.getClass()), name);
        }
        String text = value.toString();
        if (text.equals(value.getClass().getName() + "@" + Integer.toHexString(value.hashCode()))) {
            throw new BindingException(
                    "the value of '" + name + "' is a " + value.getClass().getName()
                            + ", which has no text. Pass its id, or register a Converter to String");
        }
        return text;
    }

    /** The action's parameter of this name, if it has a {@code @DateTimeFormat} and takes such a value. */
    private static @Nullable TypeDescriptor formattedParameter(Object value, String name, TableRoute route) {
        ActionMethod action = route.actionMethod();
        MethodParameter parameter = action == null ? null : action.parameters().get(name);
        if (parameter == null || !parameter.hasParameterAnnotation(DateTimeFormat.class)) {
            return null;
        }
        TypeDescriptor type = new TypeDescriptor(parameter);
        type = type.getType().isInstance(value) ? type : TypeDescriptor.nested(parameter, 1);
        return type != null && type.getType().isInstance(value) ? type : null;
    }

    private String convert(Object value, TypeDescriptor type, String name) {
        // In a request, Spring reads values back in that request's locale. Outside one it would take the JVM's.
        boolean outsideRequest = LocaleContextHolder.getLocaleContext() == null;
        if (outsideRequest) {
            LocaleContextHolder.setLocale(Locale.ENGLISH);
        }
        try {
            return Objects.toString(conversion.get().convert(value, type, STRING), "");
        } catch (ConversionException failed) {
            throw new BindingException(
                    "the value of '" + name + "' cannot be turned into text: " + failed.getMessage());
        } finally {
            if (outsideRequest) {
                LocaleContextHolder.resetLocaleContext();
            }
        }
    }
}
