package io.leadrouter.it.twin;

import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Spring Security 7 has dropped these matchers. Their successor stands in, so that a seed means the same on both versions. */
final class OldMatchers {

    private OldMatchers() {}

    static RequestMatcher ant(HttpMethod method, String pattern) {
        return PathPatternRequestMatcher.withDefaults().matcher(method, pattern);
    }

    static RequestMatcher mvc(ApplicationContext context, HttpMethod method, String servletPath, String pattern) {
        return ant(method, servletPath + pattern);
    }
}
