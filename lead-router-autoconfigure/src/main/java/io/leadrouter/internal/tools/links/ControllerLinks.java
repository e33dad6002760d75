package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.table.Libraries;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** The {@code redirect:} and {@code forward:} view names in the class files of controllers and their advice. */
public final class ControllerLinks {

    private ControllerLinks() {}

    public static List<ViewName> of(ListableBeanFactory beans) {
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
        List<ViewName> links = new ArrayList<>();
        Set<String> taken = types.stream().map(Type::getInternalName).collect(Collectors.toCollection(HashSet::new));
        for (Class<?> type : types) {
            HandWrittenLinks.attempt(type.getName(), () -> links.addAll(read(type, taken)));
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

    /**
     * Returns the links of a class, of its inner classes, and of the files of top-level Kotlin functions that any of
     * them calls.
     */
    private static List<ViewName> read(Class<?> type, Set<String> taken) {
        List<ViewNameScanner> classes = new ArrayList<>();
        Deque<String> pending = new ArrayDeque<>(List.of(Type.getInternalName(type)));
        while (!pending.isEmpty()) {
            try (InputStream file = type.getResourceAsStream("/" + pending.remove() + ".class")) {
                // A class that was made at run time has no file, and neither has one in a native image.
                ViewNameScanner scanner = file == null ? null : ViewNameScanner.read(file.readAllBytes());
                if (scanner != null) {
                    classes.add(scanner);
                    scanner.related().stream().filter(taken::add).forEach(pending::add);
                }
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return ViewNameScanner.linksOf(classes);
    }
}
