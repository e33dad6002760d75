package io.leadrouter.it.twin;

import java.util.List;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Maps endpoints as if their actions had a {@code @RequestMapping}. */
record Annotations(List<Endpoint> endpoints) implements BeanPostProcessor {

    static final String MAPPING = "requestMappingHandlerMapping";

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (name.equals(MAPPING) && bean instanceof RequestMappingHandlerMapping mapping) {
            for (Endpoint endpoint : endpoints) {
                mapping.registerMapping(
                        endpoint.mapping(mapping.getBuilderConfiguration()),
                        ActionsController.BEAN,
                        ActionsController.method(endpoint.action()));
            }
        }
        return bean;
    }
}
