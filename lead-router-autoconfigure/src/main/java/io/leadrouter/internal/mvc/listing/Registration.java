package io.leadrouter.internal.mvc.listing;

import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * One entry of Spring's annotated mapping.
 *
 * @param bean a name or an instance
 */
record Registration(RequestMappingInfo info, Object bean, Method method) {

    void addTo(RequestMappingHandlerMapping mapping) {
        mapping.registerMapping(info, bean, method);
    }

    void removeFrom(RequestMappingHandlerMapping mapping) {
        if (mapping instanceof IndexedHandlerMapping indexed) {
            indexed.remove(info);
        } else {
            mapping.unregisterMapping(info);
        }
    }

    static Set<String> patternsOf(List<Registration> registrations) {
        return registrations.stream()
                .flatMap(registration -> registration.info().getPatternValues().stream())
                .collect(Collectors.toSet());
    }
}
