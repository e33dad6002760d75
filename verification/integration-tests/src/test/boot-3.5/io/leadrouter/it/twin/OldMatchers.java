package io.leadrouter.it.twin;

import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.servlet.util.matcher.MvcRequestMatcher;
import org.springframework.security.web.util.matcher.AntPathRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.servlet.handler.HandlerMappingIntrospector;

/** The matchers that only Spring Security 6 has. */
@SuppressWarnings("removal")
final class OldMatchers {

    private OldMatchers() {}

    static RequestMatcher ant(HttpMethod method, String pattern) {
        return new AntPathRequestMatcher(pattern, method == null ? null : method.name());
    }

    static RequestMatcher mvc(ApplicationContext context, HttpMethod method, String servletPath, String pattern) {
        MvcRequestMatcher matcher = new MvcRequestMatcher(context.getBean(HandlerMappingIntrospector.class), pattern);
        matcher.setMethod(method);
        if (!servletPath.isEmpty()) {
            matcher.setServletPath(servletPath);
        }
        return matcher;
    }
}
