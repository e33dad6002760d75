package io.leadrouter.internal.config.beans;

import io.leadrouter.internal.core.table.Libraries;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.function.SingletonSupplier;

/** The {@code @Controller} classes of an application, whether they are beans or not. It loads none of them. Not thread-safe. */
public final class ControllerClasses {

    private final ConfigurableListableBeanFactory beans;
    private final Supplier<MultiValueMap<String, Resource>> bySimpleName = SingletonSupplier.of(this::list);

    public ControllerClasses(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /** Takes a name as a route has it: that of the class, with or without its package or "Controller". */
    public boolean has(String name, @Nullable String namespace) {
        ClassLoader loader = beans.getBeanClassLoader();
        MetadataReaderFactory readers = new SimpleMetadataReaderFactory(loader);
        try {
            if (name.contains(".")) {
                return isController(readers.getMetadataReader(name));
            }
            for (String simpleName : List.of(name + "Controller", name)) {
                for (Resource file : bySimpleName.get().getOrDefault(simpleName, List.of())) {
                    MetadataReader type = readers.getMetadataReader(file);
                    if (isController(type)
                            && (namespace == null
                                    || namespace.equals(ClassUtils.getPackageName(
                                            type.getClassMetadata().getClassName())))) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException noSuchClass) {
            return false;
        }
    }

    private static boolean isController(MetadataReader type) {
        return type.getAnnotationMetadata().isAnnotated(Controller.class.getName())
                && type.getClassMetadata().isConcrete();
    }

    private MultiValueMap<String, Resource> list() {
        MultiValueMap<String, Resource> files = new LinkedMultiValueMap<>();
        ResourcePatternResolver resolver = new PathMatchingResourcePatternResolver(beans.getBeanClassLoader());
        for (String root : roots()) {
            try {
                for (Resource file : resolver.getResources("classpath*:" + root.replace('.', '/') + "/**/*.class")) {
                    files.add(Objects.toString(file.getFilename(), "").replaceAll(".*(\\$|%24)|\\.class$", ""), file);
                }
            } catch (IOException unlistable) {
                LogFactory.getLog(ControllerClasses.class).debug("Cannot list the classes in " + root, unlistable);
            }
        }
        return files;
    }

    /** A test may scan only one package of the application, so this goes up to such a one as {@code com.example}. */
    private Set<String> roots() {
        Set<String> roots = new TreeSet<>();
        for (String scanned :
                AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.<String>of()) {
            String root = scanned;
            for (String above = ClassUtils.getPackageName(root);
                    above.contains(".") && !Libraries.contain(above + ".");
                    above = ClassUtils.getPackageName(above)) {
                root = above;
            }
            if (!root.isEmpty() && !Libraries.contain(root + ".")) {
                roots.add(root);
            }
        }
        return roots;
    }
}
