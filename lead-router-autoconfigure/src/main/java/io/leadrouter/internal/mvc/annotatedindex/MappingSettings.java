package io.leadrouter.internal.mvc.annotatedindex;

import java.lang.reflect.Modifier;
import java.util.Set;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Copies the settings of Spring's annotated mapping. Several have no getter, and they differ between versions of Spring. */
final class MappingSettings {

    /** The final fields, which cannot be copied. The copy makes its own loggers and registry, and is given the interceptors. */
    private static final Set<String> FINAL_FIELDS =
            Set.of("logger", "mappingsLogger", "interceptors", "adaptedInterceptors", "mappingRegistry");

    private MappingSettings() {}

    /** @throws IllegalStateException if this version of Spring has a setting that would be lost, or hides its fields */
    static void copy(RequestMappingHandlerMapping from, RequestMappingHandlerMapping to) {
        ReflectionUtils.doWithFields(
                from.getClass(),
                field -> {
                    if (!Modifier.isFinal(field.getModifiers())) {
                        ReflectionUtils.makeAccessible(field);
                        field.set(to, field.get(from));
                    } else if (!FINAL_FIELDS.contains(field.getName())) {
                        throw new IllegalStateException("Cannot copy " + field);
                    }
                },
                field -> !Modifier.isStatic(field.getModifiers()));
    }
}
