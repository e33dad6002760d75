package io.leadrouter.internal.core.link;

import io.leadrouter.LinkGenerator;
import java.lang.reflect.Method;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.util.ReflectionUtils;

/** Tells which converter a {@link ConversionService} would use, without running it: it may query a database. */
final class ConverterLookup {

    static final TypeDescriptor STRING = TypeDescriptor.valueOf(String.class);

    /**
     * Spring's protected {@code getConverter}: the only way to tell a registered converter from the fallback that calls
     * {@code toString()}.
     */
    private static final @Nullable Method GET_CONVERTER = findGetConverter();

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

    ConverterLookup(ConversionService service) {
        this.service = service;
    }

    private static @Nullable Method findGetConverter() {
        try {
            Method method = GenericConversionService.class.getDeclaredMethod(
                    "getConverter", TypeDescriptor.class, TypeDescriptor.class);
            ReflectionUtils.makeAccessible(method);
            return method;
        } catch (NoSuchMethodException | RuntimeException hidden) {
            LogFactory.getLog(LinkGenerator.class)
                    .warn(
                            "This version of Spring does not tell which converter it uses, so links treat all as the application's own: "
                                    + hidden);
            return null;
        }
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

    /** Whether an annotation, such as {@code @NumberFormat}, chooses the converter that reads the type. */
    boolean hasFormatAnnotation(TypeDescriptor type) {
        return type.getAnnotations().length > 0
                && !Objects.equals(converter(STRING, type), converter(STRING, TypeDescriptor.valueOf(type.getType())));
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
        return GET_CONVERTER != null && service instanceof GenericConversionService
                ? ReflectionUtils.invokeMethod(GET_CONVERTER, service, source, target)
                : null;
    }
}
