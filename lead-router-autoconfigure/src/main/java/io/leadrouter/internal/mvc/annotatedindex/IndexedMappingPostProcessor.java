package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.table.Libraries;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Puts an {@link IndexedHandlerMapping} in the place of the annotated mapping, if Spring itself has made that. It runs
 * before the application's own post-processors, so they see only the mapping that stays. A {@code WebMvcRegistrations}
 * bean would not do: beside the application's own, Spring Boot drops both, and {@code @EnableWebMvc} reads none.
 */
public final class IndexedMappingPostProcessor implements BeanPostProcessor, PriorityOrdered {

    private static final List<String> REGISTRATIONS = List.of(
            "org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations",
            "org.springframework.boot.autoconfigure.web.servlet.WebMvcRegistrations");

    private final ConfigurableListableBeanFactory beans;
    private final String mappingName;

    public IndexedMappingPostProcessor(ConfigurableListableBeanFactory beans, String mappingName) {
        this.beans = beans;
        this.mappingName = mappingName;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (!name.equals(mappingName) || !(bean instanceof RequestMappingHandlerMapping plain)) {
            return bean;
        }
        String obstacle = obstacle(plain);
        if (obstacle != null) {
            IndexedHandlerMapping.logNotIndexed(obstacle);
            return bean;
        }
        try {
            return new IndexedHandlerMapping(plain);
        } catch (RuntimeException | LinkageError otherSpring) {
            LogFactory.getLog(IndexedHandlerMapping.class)
                    .warn("Annotated methods are not indexed, since the settings of the bean '" + name
                            + "' cannot be read in this version of Spring: " + otherSpring);
            return bean;
        }
    }

    private @Nullable String obstacle(RequestMappingHandlerMapping mapping) {
        if (mapping.getClass() != RequestMappingHandlerMapping.class) {
            return "the mapping is a " + mapping.getClass().getName();
        }
        if (!mapping.getHandlerMethods().isEmpty()) {
            return "methods were registered with the mapping before it was initialized";
        }
        // Code that has made the mapping may have kept it, to register methods later.
        Method own = factoryMethods()
                .filter(method -> !Libraries.contain(method.getDeclaringClass()))
                .findFirst()
                .orElse(null);
        if (own != null) {
            return "the mapping comes from " + ClassUtils.getQualifiedMethodName(own);
        }
        if (LogFactory.getLog(RequestMappingHandlerMapping.class).isTraceEnabled()) {
            return "Spring's mapping is being traced, and a subclass would log under another name";
        }
        return null;
    }

    /** Returns the methods that may have created the mapping. */
    private Stream<Method> factoryMethods() {
        List<@Nullable Method> methods = new ArrayList<>();
        if (beans.getMergedBeanDefinition(mappingName) instanceof RootBeanDefinition definition) {
            methods.add(definition.getResolvedFactoryMethod());
        }
        methods.add(methodOfBean(WebMvcConfigurationSupport.class, "createRequestMappingHandlerMapping"));
        for (String type : REGISTRATIONS) {
            if (ClassUtils.isPresent(type, beans.getBeanClassLoader())) {
                methods.add(methodOfBean(
                        ClassUtils.resolveClassName(type, beans.getBeanClassLoader()),
                        "getRequestMappingHandlerMapping"));
            }
        }
        return methods.stream().filter(Objects::nonNull);
    }

    private @Nullable Method methodOfBean(Class<?> type, String name) {
        Object bean = beans.getBeanProvider(type, false).getIfUnique();
        return bean == null ? null : ReflectionUtils.findMethod(ClassUtils.getUserClass(bean), name);
    }
}
