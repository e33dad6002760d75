package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.table.Libraries;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** The {@code redirect:} and {@code forward:} view names in the class files of controllers and their advice. */
final class ControllerLinks {

    private ControllerLinks() {}

    static List<PlainLink> of(ListableBeanFactory beans) {
        Set<Class<?>> types = new LinkedHashSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null
                    && !Libraries.contain(type)
                    && (AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                            || AnnotatedElementUtils.hasAnnotation(type, ControllerAdvice.class))) {
                addWithSupertypes(ClassUtils.getUserClass(type), types);
            }
        }
        List<PlainLink> links = new ArrayList<>();
        for (Class<?> type : types) {
            PlainLinkCheck.attempt(type.getName(), () -> links.addAll(read(type)));
        }
        return links;
    }

    private static void addWithSupertypes(@Nullable Class<?> type, Set<Class<?>> types) {
        if (type != null && !Libraries.contain(type) && types.add(type)) {
            addWithSupertypes(type.getSuperclass(), types);
            for (Class<?> implemented : type.getInterfaces()) {
                addWithSupertypes(implemented, types);
            }
        }
    }

    private static List<PlainLink> read(Class<?> type) {
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            // A class that was made at run time has no file, and neither has one in a native image.
            return file == null ? List.of() : ViewNameScanner.scan(file.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
