package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.tools.classes.ApplicationClasses;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

/** Knows which of an application's classes are beans only in some profiles or set-ups. */
final class ConditionalClasses {

    private final ConfigurableListableBeanFactory beans;
    private final Map<String, AnnotationMetadata> types = new TreeMap<>();
    private final Set<String> conditional = new TreeSet<>();

    /** The packages in which an unconditional {@code @SpringBootApplication} finds every component. */
    private final List<String> alwaysScanned;

    ConditionalClasses(ConfigurableListableBeanFactory beans, ApplicationClasses classes) {
        this.beans = beans;
        classes.all()
                .forEach(reader -> types.put(reader.getClassMetadata().getClassName(), reader.getAnnotationMetadata()));
        this.alwaysScanned = types.values().stream()
                .filter(type -> type.hasAnnotation(SpringBootApplication.class.getName())
                        && !type.hasAnnotation(ComponentScan.class.getName())
                        && !type.hasAnnotation(ComponentScans.class.getName())
                        && !hasCondition(type)
                        && isBean(type))
                .flatMap(type -> ApplicationClasses.scannedBy(type).stream())
                .toList();
        for (AnnotationMetadata type : types.values()) {
            if (hasCondition(type)) {
                mark(type.getClassName());
            }
            ApplicationClasses.beanMethodsOf(type).stream()
                    .filter(ConditionalClasses::hasCondition)
                    .forEach(method -> markBrought(method.getReturnTypeName()));
        }
    }

    private static boolean hasCondition(AnnotatedTypeMetadata annotated) {
        return annotated.isAnnotated(Conditional.class.getName());
    }

    /** Marks a class, and all that it brings into the context. */
    private void mark(String name) {
        AnnotationMetadata type = types.get(name);
        if (type == null || !conditional.add(name)) {
            return;
        }
        ApplicationClasses.importedBy(type).forEach(this::markBrought);
        ApplicationClasses.beanMethodsOf(type).forEach(method -> markBrought(method.getReturnTypeName()));
        List<String> scanned = ApplicationClasses.scannedBy(type);
        types.keySet().stream().filter(other -> isComponentIn(scanned, other)).forEach(this::markBrought);
    }

    private void markBrought(String name) {
        if (!isComponentIn(alwaysScanned, name)) {
            mark(name);
        }
    }

    private boolean isComponentIn(List<String> packages, String name) {
        AnnotationMetadata type = types.get(name);
        return type != null
                && type.isAnnotated(Component.class.getName())
                && packages.stream().anyMatch(root -> name.startsWith(root + "."));
    }

    private boolean isBean(AnnotationMetadata type) {
        try {
            return beans.getBeanNamesForType(
                                    ClassUtils.forName(type.getClassName(), beans.getBeanClassLoader()), true, false)
                            .length
                    > 0;
        } catch (ClassNotFoundException | LinkageError needsAbsentLibrary) {
            return false;
        }
    }

    /**
     * Whether the bean may be absent in another profile or set-up. A bean that code or XML has registered counts too,
     * since its conditions cannot be read.
     */
    boolean mayBeAbsent(String beanName, Class<?> type) {
        if (conditional.contains(type.getName())
                || AnnotatedElementUtils.hasAnnotation(type, Conditional.class)
                || !beans.containsBeanDefinition(beanName)) {
            return true;
        }
        String target = ScopedProxyUtils.getTargetBeanName(beanName);
        if (!(beans.getBeanDefinition(beans.containsBeanDefinition(target) ? target : beanName)
                instanceof AnnotatedBeanDefinition definition)) {
            return true;
        }
        MethodMetadata factory = definition.getFactoryMethodMetadata();
        return factory != null
                && (hasCondition(factory)
                        || conditional.contains(definition.getMetadata().getClassName()));
    }

    /** Returns the controllers that only another profile or set-up has. */
    List<String> absentControllers() {
        return conditionalTypes()
                .filter(type -> type.isAnnotated(Controller.class.getName()) && type.isConcrete() && !isBean(type))
                .map(AnnotationMetadata::getClassName)
                .toList();
    }

    /** Returns a class that changes how paths are matched, or their prefixes, only in some profiles. */
    Optional<String> changingPaths() {
        return conditionalTypes()
                .filter(type -> type.getDeclaredMethods().stream()
                        .anyMatch(method -> method.getMethodName().equals("configurePathMatch")))
                .map(AnnotationMetadata::getClassName)
                .findFirst();
    }

    private Stream<AnnotationMetadata> conditionalTypes() {
        return conditional.stream().map(name -> Objects.requireNonNull(types.get(name)));
    }
}
