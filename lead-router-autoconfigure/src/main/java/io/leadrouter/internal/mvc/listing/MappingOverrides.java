package io.leadrouter.internal.mvc.listing;

import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The methods of Spring's annotated mapping that the application's own subclass overrides. */
public final class MappingOverrides {

    /** These decide which methods are registered, and at which paths. Routes have no part in that. */
    private static final Set<String> SHAPING_MAPPINGS = Set.of(
            "initHandlerMethods",
            "getCandidateBeanNames",
            "processCandidateBean",
            "isHandler",
            "detectHandlerMethods",
            "getMappingForMethod",
            "createRequestMappingInfo",
            "resolveEmbeddedValuesInPatterns",
            "registerHandlerMethod",
            "handlerMethodsInitialized");

    /** These only set up interceptors and custom conditions, which show in the mapping and in its entries. */
    private static final Set<String> HARMLESS = Set.of(
            "afterPropertiesSet",
            "getCustomTypeCondition",
            "getCustomMethodCondition",
            "initApplicationContext",
            "extendInterceptors",
            "detectMappedInterceptors",
            "initInterceptors",
            "adaptInterceptor");

    /** By overriding one of these, a mapping adds conditions or guards that a route file would not show. */
    private static final Set<String> ADDING_RULES = Set.of(
            "getHandlerInternal",
            "lookupHandlerMethod",
            "getMatchingMapping",
            "getMappingComparator",
            "handleMatch",
            "getHandlerExecutionChain",
            "initCorsConfiguration",
            "getCorsConfiguration",
            "hasCorsConfigurationSource");

    private MappingOverrides() {}

    /**
     * Returns the qualified name of an override that may change how a request is answered. Any override counts that is
     * not known to be harmless.
     */
    public static Optional<String> affectingRequests(RequestMappingHandlerMapping mapping) {
        return first(mapping, name -> !HARMLESS.contains(name) && !SHAPING_MAPPINGS.contains(name));
    }

    /** Returns an override that runs while annotations are read, and may decide otherwise in another profile. */
    public static Optional<String> shapingMappings(RequestMappingHandlerMapping mapping) {
        return first(mapping, SHAPING_MAPPINGS::contains);
    }

    /** Returns the qualified name of an override that keeps a route from taking over an annotation. */
    static Optional<String> addingRules(RequestMappingHandlerMapping mapping) {
        return first(mapping, ADDING_RULES::contains);
    }

    private static Optional<String> first(RequestMappingHandlerMapping mapping, Predicate<String> names) {
        if (mapping instanceof IndexedHandlerMapping) {
            return Optional.empty();
        }
        return Stream.<Class<?>>iterate(
                        ClassUtils.getUserClass(mapping),
                        type -> type != RequestMappingHandlerMapping.class,
                        Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .filter(method -> names.test(method.getName()) && overrides(method))
                        .map(ClassUtils::getQualifiedMethodName)
                        .sorted())
                .findFirst();
    }

    private static boolean overrides(Method method) {
        Method inherited = ReflectionUtils.findMethod(
                RequestMappingHandlerMapping.class, method.getName(), method.getParameterTypes());
        return inherited != null
                && !ReflectionUtils.isObjectMethod(inherited)
                && !Modifier.isPrivate(inherited.getModifiers());
    }
}
