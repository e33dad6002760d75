package io.leadrouter.internal.tools.webmvctest;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.RouteStrategy;
import io.leadrouter.Router;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.context.annotation.TypeFilterUtils;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.ClassUtils;

/**
 * Gives a slice the application's configurers, strategies, codecs, resolvers and middleware, as Spring Boot gives it
 * interceptors and converters. It repeats the application's component scan for those types. The beans are lazy, so a test
 * has to supply the services of only those that its requests pass.
 */
public final class SliceComponentScanner implements BeanDefinitionRegistryPostProcessor {

    private static final List<TypeFilter> WANTED = List.of(
            new AssignableTypeFilter(RouteConfigurer.class),
            new AssignableTypeFilter(RouteStrategy.class),
            new AssignableTypeFilter(ParamCodec.class),
            new AssignableTypeFilter(RouteResolver.class),
            new AssignableTypeFilter(RouteMiddleware.class));

    private static final List<TypeFilter> SHAPING = List.of(
            new AssignableTypeFilter(RouteConfigurer.class),
            new AssignableTypeFilter(RouteStrategy.class),
            new AssignableTypeFilter(ParamCodec.class));

    private final ApplicationContext context;

    public SliceComponentScanner(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        for (String name : registry.getBeanDefinitionNames()) {
            if (registry.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
                    && definition.getFactoryMethodMetadata() == null) {
                AnnotationMetadata declaring = definition.getMetadata();
                declaring
                        .getMergedRepeatableAnnotationAttributes(ComponentScan.class, ComponentScans.class, false)
                        .forEach(scan -> scanner(scan, registry).scan(packages(scan, declaring)));
            }
        }
    }

    static String[] packages(AnnotationAttributes scan, AnnotationMetadata declaring) {
        List<String> packages = new ArrayList<>(List.of(scan.getStringArray("basePackages")));
        for (Class<?> type : scan.getClassArray("basePackageClasses")) {
            packages.add(type.getPackageName());
        }
        return packages.isEmpty()
                ? new String[] {ClassUtils.getPackageName(declaring.getClassName())}
                : packages.toArray(String[]::new);
    }

    private ClassPathBeanDefinitionScanner scanner(AnnotationAttributes scan, BeanDefinitionRegistry registry) {
        ClassPathBeanDefinitionScanner scanner =
                new ClassPathBeanDefinitionScanner(registry, true, context.getEnvironment(), context) {
                    @Override
                    protected boolean checkCandidate(String name, BeanDefinition candidate) {
                        return !registry.isBeanNameInUse(name) && !aliasImported(name, candidate, registry);
                    }
                };
        scanner.getBeanDefinitionDefaults().setLazyInit(true);
        // Filters run in reverse order, so this one sees only what the others let pass.
        scanner.addExcludeFilter((reader, factory) -> {
            warnOfAbsentBeans(reader.getAnnotationMetadata(), factory, registry);
            return !isAny(WANTED, reader, factory);
        });
        exclusions(scan, context, registry).forEach(scanner::addExcludeFilter);
        return scanner;
    }

    /** Returns the exclude filters that the scan also has in the whole application. */
    static List<TypeFilter> exclusions(
            AnnotationAttributes scan, ApplicationContext context, BeanDefinitionRegistry registry) {
        List<TypeFilter> exclusions = new ArrayList<>();
        for (AnnotationAttributes filter : scan.getAnnotationArray("excludeFilters")) {
            TypeFilterUtils.createTypeFiltersFor(filter, context.getEnvironment(), context, registry).stream()
                    .filter(exclusion -> exclusion.getClass() != TypeExcludeFilter.class)
                    .forEach(exclusions::add);
        }
        // Spring Boot's TypeExcludeFilter delegates to several, one of which makes the slice. Only the one that keeps
        // out test classes applies here.
        context.getAutowireCapableBeanFactory().getBeanProvider(TypeExcludeFilter.class).stream()
                .filter(filter -> filter.getClass().getSimpleName().equals("TestTypeExcludeFilter"))
                .forEach(exclusions::add);
        return exclusions;
    }

    /**
     * Warns of configurers, strategies and codecs that the slice lacks, which would go unnoticed. Absent middleware or
     * an absent resolver fails the requests that need it.
     */
    private static void warnOfAbsentBeans(
            AnnotationMetadata type, MetadataReaderFactory factory, BeanDefinitionRegistry registry) {
        for (MethodMetadata method : type.getAnnotatedMethods(Bean.class.getName())) {
            if (!isDefined(method, registry) && mayShapeTable(method.getReturnTypeName(), factory)) {
                LogFactory.getLog(Router.class)
                        .warn(
                                "This test slice lacks the bean " + type.getClassName() + "." + method.getMethodName()
                                        + "(), so its routes, guards or conversions do not apply. @Import that class to have them.");
            }
        }
    }

    private static boolean mayShapeTable(String className, MetadataReaderFactory factory) {
        try {
            return isAny(SHAPING, factory.getMetadataReader(className), factory);
        } catch (IOException noClassFile) {
            return false;
        }
    }

    private static boolean isDefined(MethodMetadata method, BeanDefinitionRegistry registry) {
        String[] names = method.getAnnotations().get(Bean.class).getStringArray("name");
        return registry.isBeanNameInUse(names.length > 0 ? names[0] : method.getMethodName());
    }

    private static boolean isAny(List<TypeFilter> types, MetadataReader reader, MetadataReaderFactory factory)
            throws IOException {
        for (TypeFilter filter : types) {
            if (filter.match(reader, factory)) {
                return true;
            }
        }
        return false;
    }

    /** {@code @Import} names a bean after its full class name, while routes know it by the name that a scan gives. */
    private static boolean aliasImported(String name, BeanDefinition candidate, BeanDefinitionRegistry registry) {
        String imported = Objects.requireNonNull(candidate.getBeanClassName());
        if (!registry.containsBeanDefinition(imported)) {
            return false;
        }
        registry.registerAlias(imported, name);
        return true;
    }
}
