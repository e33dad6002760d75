package io.leadrouter.internal.tools.classes;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.Libraries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** The class files of an application, whether they are beans in the present profile or not. */
public final class ApplicationClasses {

    private final ConfigurableApplicationContext context;
    private final MetadataReaderFactory readers;
    private final Map<String, MetadataReader> byName = new TreeMap<>();
    private final Set<String> packages = new HashSet<>();

    /** Reads the packages that the application scans in any profile, and the classes of its beans and of what they import. */
    public ApplicationClasses(ConfigurableApplicationContext context) {
        this.context = context;
        this.readers = new SimpleMetadataReaderFactory(context);
        if (AutoConfigurationPackages.has(context)) {
            AutoConfigurationPackages.get(context).forEach(this::addPackage);
        }
        for (String name : context.getBeanDefinitionNames()) {
            Class<?> type = context.getType(name, false);
            if (type != null
                    && !Libraries.contain(ClassUtils.getUserClass(type))
                    && !isAutoConfigured(context.getBeanFactory(), name)) {
                addClass(ClassUtils.getUserClass(type).getName());
            }
        }
    }

    public Collection<MetadataReader> all() {
        return byName.values();
    }

    public static void read(MetadataReader type, ClassVisitor visitor) {
        try {
            new ClassReader(type.getResource().getContentAsByteArray()).accept(visitor, ClassReader.SKIP_FRAMES);
        } catch (IOException unreadable) {
            throw new ProblemException(
                    "Cannot read " + type.getResource().getDescription() + ": " + unreadable.getMessage());
        }
    }

    public static boolean isAutoConfigured(ConfigurableListableBeanFactory beans, String name) {
        String factory = beans.containsBeanDefinition(name)
                ? beans.getBeanDefinition(name).getFactoryBeanName()
                : null;
        Class<?> declaring = beans.getType(factory == null ? name : factory, false);
        for (; declaring != null; declaring = declaring.getEnclosingClass()) {
            if (AnnotatedElementUtils.hasAnnotation(declaring, AutoConfiguration.class)) {
                return true;
            }
        }
        return false;
    }

    private void addPackage(String name) {
        if (Libraries.contain(name + ".") || !packages.add(name)) {
            return;
        }
        try {
            for (Resource file : context.getResources(
                    "classpath*:" + ClassUtils.convertClassNameToResourcePath(name) + "/**/*.class")) {
                add(readers.getMetadataReader(file));
            }
        } catch (IOException unreadable) {
            throw new ProblemException(
                    "Cannot read the classes of the package " + name + ": " + unreadable.getMessage());
        }
    }

    private void addClass(String name) {
        if (!Libraries.contain(name) && !byName.containsKey(name)) {
            try {
                add(readers.getMetadataReader(name));
            } catch (IOException generatedAtRuntime) {
                LogFactory.getLog(ApplicationClasses.class).debug("There is no class file of " + name);
            }
        }
    }

    private void add(MetadataReader reader) {
        AnnotationMetadata type = reader.getAnnotationMetadata();
        if (byName.putIfAbsent(type.getClassName(), reader) == null) {
            scannedBy(type).forEach(this::addPackage);
            importedBy(type).forEach(this::addClass);
            beanMethodsOf(type).forEach(method -> addClass(method.getReturnTypeName()));
        }
    }

    public static Set<MethodMetadata> beanMethodsOf(AnnotationMetadata type) {
        return type.getAnnotatedMethods(Bean.class.getName());
    }

    /** Returns the classes that a type names in {@code @Import}, and for a configuration its member classes. */
    public static List<String> importedBy(AnnotationMetadata type) {
        return Stream.concat(
                        type.getAnnotations().stream(Import.class)
                                .flatMap(each -> Arrays.stream(each.getStringArray("value"))),
                        type.isAnnotated(Component.class.getName())
                                ? Arrays.stream(type.getMemberClassNames())
                                : Stream.empty())
                .toList();
    }

    public static List<String> scannedBy(AnnotationMetadata type) {
        List<String> scanned = new ArrayList<>();
        for (AnnotationAttributes scan : scansOf(type)) {
            List<String> named = Stream.concat(
                            Arrays.stream(scan.getStringArray("basePackages")),
                            Arrays.stream(scan.getStringArray("basePackageClasses"))
                                    .map(ClassUtils::getPackageName))
                    .toList();
            scanned.addAll(named.isEmpty() ? List.of(ClassUtils.getPackageName(type.getClassName())) : named);
        }
        return scanned;
    }

    static Set<AnnotationAttributes> scansOf(AnnotationMetadata type) {
        return type.getMergedRepeatableAnnotationAttributes(ComponentScan.class, ComponentScans.class, true);
    }
}
