package io.leadrouter.autoconfigure;

import io.leadrouter.Link;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.mvc.dispatch.MatchableMappingFactory;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.aot.hint.annotation.ReflectiveProcessor;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The runtime hints for Spring's AOT step. That step creates no beans, so it cannot ask a {@code RouteConfigurer} which
 * methods are actions: every method that could be one gets the hints of a {@code @RequestMapping} method.
 */
final class RouteRuntimeHints implements BeanFactoryInitializationAotProcessor {

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        if (beans.getBeanNamesForType(ApplicationRouterContext.class, false, false).length == 0) {
            return null;
        }
        MatchableMappingFactory.subclass();
        return (generation, code) -> {
            ReflectionHints reflection = generation.getRuntimeHints().reflection();
            hintActions(beans, reflection);
            hintOwnTypes(beans.getBeanClassLoader(), reflection);
            hintFields(beans.getBeanClassLoader(), reflection);
            // Made-up requests wrap a proxy.
            generation.getRuntimeHints().proxies().registerJdkProxy(HttpServletRequest.class);
            new IncludedFileHints(beans, generation.getRuntimeHints().resources()).hint();
        };
    }

    private static void hintActions(ConfigurableListableBeanFactory beans, ReflectionHints hints) {
        ReflectiveProcessor asAnnotated = BeanUtils.instantiateClass(
                RequestMapping.class.getAnnotation(Reflective.class).value()[0]);
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> found = beans.getType(name, false);
            if (found != null && AnnotatedElementUtils.hasAnnotation(found, Controller.class)) {
                Class<?> type = ClassUtils.getUserClass(found);
                hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
                for (Method method : type.getMethods()) {
                    if (method.getDeclaringClass() != Object.class && !Modifier.isStatic(method.getModifiers())) {
                        asAnnotated.registerReflectionHints(hints, method);
                    }
                }
            }
        }
    }

    /** The indexed mapping copies the settings of Spring's, and links read the parameter names of Spring Data's resolvers. */
    private static void hintFields(@Nullable ClassLoader loader, ReflectionHints hints) {
        ReflectionUtils.doWithFields(RequestMappingHandlerMapping.class, hints::registerField);
        for (String name : List.of(
                "PageableHandlerMethodArgumentResolver",
                "PageableHandlerMethodArgumentResolverSupport",
                "SortHandlerMethodArgumentResolverSupport")) {
            String type = "org.springframework.data.web." + name;
            if (ClassUtils.isPresent(type, loader)) {
                ReflectionUtils.doWithLocalFields(ClassUtils.resolveClassName(type, loader), hints::registerField);
            }
        }
    }

    /** What templates call, and what the router itself looks up or lists by reflection. */
    private static void hintOwnTypes(@Nullable ClassLoader loader, ReflectionHints hints) {
        for (Class<?> type : List.of(Link.class, Route.class, RouteMatch.class)) {
            hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
        }
        hints.registerType(
                TypeReference.of("io.leadrouter.internal.mvc.listing.RouteRegistrations$NoAction"),
                MemberCategory.INVOKE_DECLARED_METHODS);
        if (ClassUtils.isPresent("org.thymeleaf.spring6.SpringTemplateEngine", loader)) {
            hints.registerType(
                    TypeReference.of("io.leadrouter.internal.mvc.thymeleaf.RoutesExpressionObject"),
                    MemberCategory.INVOKE_PUBLIC_METHODS);
            hints.registerType(
                    TypeReference.of("io.leadrouter.internal.mvc.thymeleaf.UnwritableLinkFilter"),
                    MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
        }

        for (Class<?> type : LeadRouterProperties.class.getNestMembers()) {
            hints.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
        }
    }
}
