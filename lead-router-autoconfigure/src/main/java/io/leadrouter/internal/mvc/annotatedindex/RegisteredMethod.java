package io.leadrouter.internal.mvc.annotatedindex;

import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** An annotated method as it is registered with one of Spring's mappings. */
public record RegisteredMethod(
        RequestMappingInfoHandlerMapping mapping, RequestMappingInfo info, HandlerMethod method) {

    /** The request attribute that holds the method to which the router has left the request. */
    public static final String ATTRIBUTE = RegisteredMethod.class.getName();
}
