package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.format.AnnotationFormatterFactory;
import org.springframework.format.Parser;
import org.springframework.util.ReflectionUtils;

/** Tells which converter a {@link ConversionService} would use, without running it: it may query a database. */
public final class ConverterLookup {

    static final TypeDescriptor STRING = TypeDescriptor.valueOf(String.class);

    private static final List<Class<?>> CONVERTER_TYPES = List.of(
            Converter.class,
            ConverterFactory.class,
            GenericConverter.class,
            Parser.class,
            AnnotationFormatterFactory.class);
    private static final int MAX_WRAPPERS = 3;

    enum Kind {
        NONE,
        /** Calls a constructor, a factory method or {@code toString()} of the type itself. */
        FALLBACK,
        /** Spring Data's converter between an entity and its id. */
        REPOSITORY,
        /** Registered for the type or for an annotation. */
        REGISTERED
    }

    private final ConversionService service;

    /** The only way to tell a registered converter from the fallback that calls {@code toString()}. */
    private final @Nullable Method getConverter;

    public ConverterLookup(ConversionService service) {
        this.service = service;
        this.getConverter = PrivateMember.GET_CONVERTER.methodOf(service, TypeDescriptor.class, TypeDescriptor.class);
    }

    ConversionService service() {
        return service;
    }

    Kind fromText(TypeDescriptor type) {
        return kind(STRING, type);
    }

    Kind toText(TypeDescriptor type) {
        return kind(type, STRING);
    }

    /** Whether a converter from text is registered for the type itself, unlike Spring Data's for all entities. */
    public boolean isRegistered(TypeDescriptor type) {
        return fromText(type) == Kind.REGISTERED;
    }

    /** Whether an annotation, such as {@code @NumberFormat}, chooses the converter that reads the type. */
    boolean hasFormatAnnotation(TypeDescriptor type) {
        return type.getAnnotations().length > 0
                && !Objects.equals(converter(STRING, type), converter(STRING, TypeDescriptor.valueOf(type.getType())));
    }

    /** Whether the application has registered the converter or the formatter that reads the type. */
    public boolean isApplications(TypeDescriptor type) {
        return service.canConvert(STRING, type) && holdsApplicationCode(converter(STRING, type), 0);
    }

    /** Spring wraps what is registered in adapters, and Boot wraps some of those again. */
    private static boolean holdsApplicationCode(@Nullable Object converter, int depth) {
        if (converter == null || !Libraries.contain(converter.getClass())) {
            return true;
        }
        return depth < MAX_WRAPPERS
                && PrivateMember.fieldsOf(converter).values().stream()
                        .filter(inner -> CONVERTER_TYPES.stream().anyMatch(kind -> kind.isInstance(inner)))
                        .anyMatch(inner -> holdsApplicationCode(inner, depth + 1));
    }

    private Kind kind(TypeDescriptor source, TypeDescriptor target) {
        if (!service.canConvert(source, target)) {
            return Kind.NONE;
        }
        Object converter = converter(source, target);
        String name = converter == null ? "" : converter.getClass().getName();
        if (name.startsWith("org.springframework.data.repository.support.DomainClassConverter")) {
            return Kind.REPOSITORY;
        }
        return name.endsWith(".ObjectToObjectConverter") || name.endsWith(".FallbackObjectToStringConverter")
                ? Kind.FALLBACK
                : Kind.REGISTERED;
    }

    private @Nullable Object converter(TypeDescriptor source, TypeDescriptor target) {
        return getConverter != null ? ReflectionUtils.invokeMethod(getConverter, service, source, target) : null;
    }
}
