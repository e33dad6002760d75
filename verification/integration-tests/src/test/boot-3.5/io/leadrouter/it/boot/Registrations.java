package io.leadrouter.it.boot;

import org.springframework.boot.autoconfigure.web.servlet.WebMvcRegistrations;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** An application's own {@link WebMvcRegistrations}, whose package differs between versions of Spring Boot. */
public final class Registrations {

    private Registrations() {}

    public static Object of(RequestMappingHandlerMapping mapping) {
        return new WebMvcRegistrations() {
            @Override
            public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
                return mapping;
            }
        };
    }

    public static class OfMapping implements WebMvcRegistrations {

        public final RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();

        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return mapping;
        }
    }

    public static class OfAdapter implements WebMvcRegistrations {

        public final RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter();

        @Override
        public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
            return adapter;
        }
    }
}
