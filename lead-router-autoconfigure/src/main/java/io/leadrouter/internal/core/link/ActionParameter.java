package io.leadrouter.internal.core.link;

import java.beans.PropertyEditor;
import java.beans.PropertyEditorSupport;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;

/** What Spring binds the values of one name to: a parameter of an action, or a field of an object that it takes. Thread-safe. */
public final class ActionParameter {

    /** Without any {@code Optional} around it. */
    final TypeDescriptor type;

    /** The type of one value: that of an element, for a collection or an array. */
    final TypeDescriptor item;

    final boolean isField;
    final boolean isRequired;

    /** Whether a format annotation or an editor of an {@code @InitBinder} method says how values are written. */
    final boolean hasFormat;

    final ConverterLookup.Kind reader;

    /** Integers up to this size are read from their decimal digits; -1 if none are. */
    final long plainLimit;

    private final ConverterLookup converters;
    private final @Nullable Supplier<@Nullable PropertyEditor> editors;

    /** @param editorFor gives a new editor for a type, if the action has one */
    ActionParameter(
            TypeDescriptor declared,
            boolean isField,
            boolean isRequired,
            ConverterLookup converters,
            Function<Class<?>, @Nullable PropertyEditor> editorFor) {
        this.type = withoutOptional(declared);
        this.item = type.isCollection() || type.isArray() ? elementOf(type) : type;
        this.isField = isField;
        this.isRequired = isRequired;
        this.converters = converters;
        Class<?> itemClass = item.getType();
        this.editors = editorFor.apply(itemClass) == null ? null : () -> editorFor.apply(itemClass);
        this.hasFormat = !isText() && (editors != null || converters.hasFormatAnnotation(item));
        this.reader = editors != null ? ConverterLookup.Kind.REGISTERED : converters.fromText(item);
        this.plainLimit = findPlainLimit();
    }

    public static TypeDescriptor withoutOptional(TypeDescriptor type) {
        return type.getType() == Optional.class
                ? annotatedLike(type, type.getResolvableType().getGeneric(0))
                : type;
    }

    /** The type of the elements of a collection or an array, or of the values of a map. */
    public static TypeDescriptor elementOf(TypeDescriptor type) {
        ResolvableType whole = type.getResolvableType();
        return annotatedLike(
                type,
                type.isArray()
                        ? whole.getComponentType()
                        : type.isMap()
                                ? whole.asMap().getGeneric(1)
                                : whole.asCollection().getGeneric(0));
    }

    private static TypeDescriptor annotatedLike(TypeDescriptor outer, ResolvableType inner) {
        return new TypeDescriptor(inner, inner.toClass(), outer.getAnnotations());
    }

    private long findPlainLimit() {
        Class<?> target = item.getObjectType();
        if (hasFormat) {
            return -1;
        }
        if (!isNumber()) {
            return Long.MAX_VALUE;
        }
        // A formatter that is registered for all numbers of a type shows in how it reads one.
        Number probe = target == Byte.class
                ? (Number) 123
                : target == Double.class || target == Float.class || target == BigDecimal.class
                        ? (Number) 1234.5
                        : (Number) 1234;
        if (target != Number.class
                && !SimpleValues.inLocale(Locale.GERMANY, () -> SimpleValues.same(probe, read(probe.toString())))) {
            return -1;
        }
        return target == Byte.class
                ? Byte.MAX_VALUE
                : target == Short.class
                        ? Short.MAX_VALUE
                        : target == Integer.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
    }

    boolean takesMany() {
        return type.isCollection() || type.isArray();
    }

    boolean isText() {
        return item.getType().isAssignableFrom(String.class);
    }

    boolean isNumber() {
        return Number.class.isAssignableFrom(item.getObjectType());
    }

    /** Whether the number is sure to be read from the text that Java gives it. */
    boolean takesPlain(Number number) {
        if (plainLimit < 0) {
            return false;
        }
        return (number instanceof Integer || number instanceof Long)
                ? -plainLimit <= number.longValue() && number.longValue() <= plainLimit
                : !isNumber() || item.getObjectType().isInstance(number);
    }

    /** Whether the application has said how to write a value, by an editor, a formatter or a converter. */
    boolean hasPrinter() {
        PropertyEditor editor = editors == null ? null : editors.get();
        return editor != null
                ? ClassUtils.getMethod(editor.getClass(), "getAsText").getDeclaringClass()
                        != PropertyEditorSupport.class
                : converters.toText(item) == ConverterLookup.Kind.REGISTERED;
    }

    /** The text that its editor or converter gives a value; null if that fails. */
    @Nullable
    String print(Object value) {
        try {
            Object typed = item.getObjectType().isInstance(value)
                    ? value
                    : converters.service().convert(value, item.getObjectType());
            PropertyEditor editor = editors == null ? null : editors.get();
            if (editor == null) {
                return (String) converters.service().convert(typed, item, ConverterLookup.STRING);
            }
            editor.setValue(typed);
            return editor.getAsText();
        } catch (ConversionException | IllegalArgumentException unprintable) {
            return null;
        }
    }

    /** The value that Spring binds for a text; null if it refuses the text. */
    @Nullable
    Object read(String text) {
        SimpleTypeConverter binder = new SimpleTypeConverter();
        binder.setConversionService(converters.service());
        PropertyEditor editor = editors == null ? null : editors.get();
        if (editor != null) {
            binder.registerCustomEditor(item.getType(), editor);
        }
        try {
            return binder.convertIfNecessary(text, item.getType(), item);
        } catch (RuntimeException refused) {
            // An editor may throw anything, and a request with this text would fail likewise.
            return null;
        }
    }

    /** Whether Spring keeps a text whole that is the only one for a collection. It splits it at commas, and trims it. */
    boolean keepsWhole(String text) {
        if (!text.isEmpty() && text.indexOf(',') < 0 && text.trim().length() == text.length()) {
            return true;
        }
        TypeDescriptor texts = type.isArray()
                ? TypeDescriptor.valueOf(String[].class)
                : TypeDescriptor.collection(List.class, ConverterLookup.STRING);
        return SimpleValues.items(converters.service().convert(text, ConverterLookup.STRING, texts))
                .equals(List.of(text));
    }
}
