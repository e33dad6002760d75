package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.inspect.access.ServedPattern;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * The paths of the application's controllers that a profile or another condition has switched off. Links to them are
 * mostly switched off by the same setting. Finding them takes a scan of the class path, so ask only about a broken link.
 */
final class InactiveControllers {

    private final ApplicationContext context;
    private final List<String> packages;
    private final Supplier<List<ServedPattern>> patterns = SingletonSupplier.of(this::scan);

    InactiveControllers(ApplicationContext context) {
        this.context = context;
        this.packages = AutoConfigurationPackages.has(context) ? AutoConfigurationPackages.get(context) : List.of();
    }

    boolean wouldServe(LinkPath path) {
        return patterns.get().stream().anyMatch(pattern -> LinkPathMatcher.fits(path, pattern));
    }

    private List<ServedPattern> scan() {
        List<ServedPattern> found = new ArrayList<>();
        for (String name : packages) {
            try {
                for (Resource file : context.getResources(
                        "classpath*:" + ClassUtils.convertClassNameToResourcePath(name) + "/**/*.class")) {
                    HandWrittenLinks.attempt(file.getDescription(), () -> read(file, found));
                }
            } catch (IOException unlistable) {
                throw new UncheckedIOException(unlistable);
            }
        }
        return found;
    }

    private void read(Resource file, List<ServedPattern> found) {
        AnnotationMetadata type;
        try {
            if (!file.getContentAsString(StandardCharsets.ISO_8859_1).contains("Mapping;")) {
                return;
            }
            type = new SimpleMetadataReaderFactory(context)
                    .getMetadataReader(file)
                    .getAnnotationMetadata();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        if (type.isAnnotated(Controller.class.getName())
                && type.isAnnotated(Conditional.class.getName())
                && context.getBeanNamesForType(
                                        ClassUtils.resolveClassName(type.getClassName(), context.getClassLoader()),
                                        true,
                                        false)
                                .length
                        == 0) {
            for (String prefix : paths(type)) {
                for (MethodMetadata method : type.getAnnotatedMethods(RequestMapping.class.getName())) {
                    paths(method)
                            .forEach(path -> found.add(ServedPattern.of(
                                    path.isEmpty() ? prefix : StringUtils.trimTrailingCharacter(prefix, '/') + path)));
                }
            }
        }
    }

    /** Returns the mapping's paths, each of which is empty or starts with a slash. */
    private List<String> paths(AnnotatedTypeMetadata annotated) {
        MergedAnnotation<RequestMapping> mapping = annotated.getAnnotations().get(RequestMapping.class);
        String[] paths = mapping.isPresent() ? mapping.getStringArray("path") : new String[0];
        return paths.length == 0
                ? List.of("")
                : Arrays.stream(paths)
                        // A placeholder may be set only where the controller is on.
                        .map(path -> context.getEnvironment()
                                .resolvePlaceholders(path)
                                .replaceAll("/?\\$\\{[^}]*}", "/**"))
                        .map(PathPatternParser.defaultInstance::initFullPathPattern)
                        .toList();
    }
}
