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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** The {@code redirect:} and {@code forward:} view names in the class files of controllers and their advice, and the link targets of any bean. */
public final class ControllerLinks {

    private ControllerLinks() {}

    public static List<ViewName> of(ListableBeanFactory beans) {
        return scan(
                beans,
                type -> AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                        || AnnotatedElementUtils.hasAnnotation(type, ControllerAdvice.class),
                ViewNameScanner::linksOf);
    }

    static List<LinkTargetScanner.Target> linkTargets(ListableBeanFactory beans) {
        return scan(
                beans,
                type -> true,
                classes -> classes.stream()
                        .flatMap(scanner -> scanner.linkTargets().stream())
                        .toList());
    }

    private static <T> List<T> scan(
            ListableBeanFactory beans, Predicate<Class<?>> wanted, Function<List<ViewNameScanner>, List<T>> finder) {
        Set<Class<?>> types = new LinkedHashSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null && !Libraries.contain(type) && wanted.test(type)) {
                addWithSupertypes(ClassUtils.getUserClass(type), types);
            }
        }
        List<T> found = new ArrayList<>();
        Set<String> taken = types.stream().map(Type::getInternalName).collect(Collectors.toCollection(HashSet::new));
        for (Class<?> type : types) {
            HandWrittenLinks.attempt(type.getName(), () -> found.addAll(finder.apply(read(type, taken))));
        }
        return found;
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
     * Reads a class, its inner classes, and the files of top-level Kotlin functions that any of
     * them calls.
     */
    private static List<ViewNameScanner> read(Class<?> type, Set<String> taken) {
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
        return classes;
    }
}
