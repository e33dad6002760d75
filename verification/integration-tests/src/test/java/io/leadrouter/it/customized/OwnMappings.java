package io.leadrouter.it.customized;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Subclasses of Spring's annotated mapping, as applications write them. */
final class OwnMappings {

    private OwnMappings() {}

    /** Null for Spring Boot's own. */
    static RequestMappingHandlerMapping create(Customizations.Mapping kind) {
        return switch (kind) {
            case DEFAULT, NOT_INDEXED -> null;
            case SUBCLASS -> new Extending();
            case FIRST -> new First();
            case OWN_HANDLER_METHOD -> new Marking();
            case OWN_CORS_CHAIN -> new NotingCors();
        };
    }

    static class Extending extends RequestMappingHandlerMapping {
        @Override
        protected void extendInterceptors(List<Object> interceptors) {
            interceptors.add(CustomizedMvc.noting("extended"));
        }
    }

    static class First extends RequestMappingHandlerMapping {
        @Override
        public void afterPropertiesSet() {
            setOrder(-50);
            super.afterPropertiesSet();
        }
    }

    /** An interceptor knows the guarded methods by this class. */
    static final class GuardedMethod extends HandlerMethod {
        GuardedMethod(HandlerMethod method) {
            super(method);
        }

        @Override
        public HandlerMethod createWithValidateFlags() {
            return new GuardedMethod(super.createWithValidateFlags());
        }

        @Override
        public HandlerMethod createWithResolvedBean() {
            return new GuardedMethod(super.createWithResolvedBean());
        }
    }

    static class Marking extends RequestMappingHandlerMapping {
        @Override
        protected HandlerMethod createHandlerMethod(Object handler, Method method) {
            HandlerMethod plain = super.createHandlerMethod(handler, method);
            return plain.hasMethodAnnotation(AdminOnly.class) ? new GuardedMethod(plain) : plain;
        }
    }

    static class NotingCors extends RequestMappingHandlerMapping {
        @Override
        protected HandlerExecutionChain getCorsHandlerExecutionChain(
                HttpServletRequest request, HandlerExecutionChain chain, CorsConfiguration config) {
            chain.addInterceptor(CustomizedMvc.noting("cors"));
            return super.getCorsHandlerExecutionChain(request, chain, config);
        }
    }
}
