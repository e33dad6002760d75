package io.leadrouter.internal.tools.webmvctest;

import io.leadrouter.Router;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * The annotated controllers that the application has and a test's context lacks, so that links to them can be written. It
 * reads their classes, and creates none of them.
 */
public final class AbsentControllers {

    private final ConfigurableApplicationContext context;

    public AbsentControllers(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /**
     * Returns the absent controllers' mappings as the context's own handler mapping would make them, with its path
     * prefixes and placeholders.
     */
    public Map<RequestMappingInfo, RouteTarget.Action> mappings() {
        return !context.containsBean(DispatcherServlets.ANNOTATED_MAPPING)
                ? Map.of()
                : mappings(
                        absentClasses(),
                        (name, cause) -> LogFactory.getLog(Router.class)
                                .warn("This test cannot link to " + name + ", which is outside its context: " + cause));
    }

    /** Returns the mappings of the named classes, as {@link #mappings()} does. */
    public Map<RequestMappingInfo, RouteTarget.Action> mappings(
            Collection<String> classes, BiConsumer<String, Throwable> onUnreadable) {
        Map<RequestMappingInfo, RouteTarget.Action> mappings = new HashMap<>();

        Object mapping = context.getBean(DispatcherServlets.ANNOTATED_MAPPING);
        Method reader = PrivateMember.GET_MAPPING_FOR_METHOD.methodOf(mapping, Method.class, Class.class);
        if (reader == null) {
            classes.forEach(name -> onUnreadable.accept(name, new NoSuchMethodException("getMappingForMethod")));
            return mappings;
        }
        for (String name : classes) {
            try {
                Class<?> type = ClassUtils.resolveClassName(name, context.getClassLoader());
                MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<RequestMappingInfo>) method ->
                                (RequestMappingInfo) ReflectionUtils.invokeMethod(reader, mapping, method, type))
                        .forEach((method, info) ->
                                mappings.putIfAbsent(info, AnnotatedRoutes.actionOf(name, type, method)));
            } catch (RuntimeException | LinkageError unreadable) {
                onUnreadable.accept(name, unreadable);
            }
        }
        return mappings;
    }

    private Set<String> absentClasses() {
        List<Class<?>> present = types(Controller.class);
        Set<String> found = new TreeSet<>();
        for (AnnotationMetadata declaring : scanningClasses(present)) {
            for (AnnotationAttributes scan : declaring.getMergedRepeatableAnnotationAttributes(
                    ComponentScan.class, ComponentScans.class, false)) {
                ClassPathScanningCandidateComponentProvider scanner = scanner(Controller.class);
                SliceComponentScanner.exclusions(scan, context, (BeanDefinitionRegistry) context.getBeanFactory())
                        .forEach(scanner::addExcludeFilter);
                for (String root : SliceComponentScanner.packages(scan, declaring)) {
                    scanner.findCandidateComponents(root)
                            .forEach(controller -> found.add(Objects.requireNonNull(controller.getBeanClassName())));
                }
            }
        }
        present.forEach(type -> found.remove(type.getName()));
        return found;
    }

    /**
     * Returns the context's classes that declare a component scan, and the application's main class, which a test with
     * its own configuration leaves out.
     */
    private List<AnnotationMetadata> scanningClasses(List<Class<?>> controllers) {
        List<Class<?>> scanning = new ArrayList<>(types(ComponentScan.class));
        scanning.addAll(types(ComponentScans.class));
        List<AnnotationMetadata> found = new ArrayList<>(
                scanning.stream().map(AnnotationMetadata::introspect).toList());
        Set<String> packages = new TreeSet<>();
        for (Class<?> type :
                Stream.concat(scanning.stream(), controllers.stream()).toList()) {
            for (String name = type.getPackageName();
                    !name.isEmpty() && !Libraries.contain(name + ".");
                    name = ClassUtils.getPackageName(name)) {
                packages.add(name);
            }
        }
        ClassPathScanningCandidateComponentProvider scanner = scanner(SpringBootConfiguration.class);
        scanner.setResourcePattern("*.class");
        for (String name : packages) {
            scanner.findCandidateComponents(name)
                    .forEach(main -> found.add(((AnnotatedBeanDefinition) main).getMetadata()));
        }
        return found.stream()
                .collect(
                        Collectors.toMap(AnnotationMetadata::getClassName, Function.identity(), (first, same) -> first))
                .values()
                .stream()
                .toList();
    }

    private List<Class<?>> types(Class<? extends Annotation> annotation) {
        List<Class<?>> types = new ArrayList<>();
        for (String name : context.getBeanNamesForType(Object.class, true, false)) {
            Class<?> type = AutoProxyUtils.determineTargetClass(context.getBeanFactory(), name);
            if (type != null && AnnotatedElementUtils.hasAnnotation(type, annotation)) {
                types.add(ClassUtils.getUserClass(type));
            }
        }
        return types;
    }

    private ClassPathScanningCandidateComponentProvider scanner(Class<? extends Annotation> annotation) {
        ClassPathScanningCandidateComponentProvider scanner =
                new ClassPathScanningCandidateComponentProvider(false, context.getEnvironment());
        // The context's own resolver would look in the servlet context.
        scanner.setResourceLoader(new DefaultResourceLoader(context.getClassLoader()));
        scanner.addIncludeFilter(new AnnotationTypeFilter(annotation));
        return scanner;
    }
}
