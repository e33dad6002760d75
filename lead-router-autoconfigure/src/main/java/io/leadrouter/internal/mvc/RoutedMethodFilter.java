package io.leadrouter.internal.mvc;

import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.TableRoute;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.WebUtils;

/**
 * Honours a form's {@code _method} where the changed request reaches a route of the table. So {@code route:action}
 * works as it is, and the rest of the application sees no change.
 */
public final class RoutedMethodFilter extends OncePerRequestFilter implements Ordered {

    private final Supplier<Lookahead> lookahead;

    public RoutedMethodFilter(Supplier<Lookahead> lookahead) {
        this.lookahead = lookahead;
    }

    /** That of Spring Boot's own such filter: before Spring Security, whose rules must see the real method. */
    @Override
    public int getOrder() {
        return -10_000;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        // Reading a parameter consumes a form's body, so that comes last.
        String method = isFormPost(request) && lookahead.get().mayOverrideMethod(request) && !isCrossSite(request)
                ? hiddenMethod(request)
                : null;
        HttpServletRequest changed = method == null ? null : new Overridden(request, method);
        chain.doFilter(changed != null && allowsOverride(lookahead.get().route(changed)) ? changed : request, response);
    }

    /** Whether this filter has changed the method of a request that must not get to this route, or to none. */
    static boolean forbids(HttpServletRequest request, @Nullable TableRoute route) {
        return !allowsOverride(route)
                && request.getDispatcherType() == DispatcherType.REQUEST
                && WebUtils.getNativeRequest(request, Overridden.class) != null;
    }

    private static boolean allowsOverride(@Nullable TableRoute route) {
        return route != null && route.handling().methodOverride();
    }

    private static boolean isFormPost(HttpServletRequest request) {
        if (!request.getMethod().equals("POST")) {
            return false;
        }
        String type = request.getContentType();
        return type == null
                || StringUtils.startsWithIgnoreCase(type, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || StringUtils.startsWithIgnoreCase(type, MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    /** A browser asks before it sends another site's DELETE, but not before it sends its form. */
    private boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !List.of("same-origin", "same-site", "none").contains(site);
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null && !lookahead.get().isOwnOrigin(origin, request);
    }

    private static @Nullable String hiddenMethod(HttpServletRequest request) {
        String given;
        try {
            given = request.getParameter(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM);
        } catch (RuntimeException unreadable) {
            // The container throws it again for whoever needs a parameter.
            return null;
        }
        String method = given == null ? "" : given.toUpperCase(Locale.ROOT);
        return HttpMethods.HIDDEN.contains(method) ? method : null;
    }

    private static final class Overridden extends HttpServletRequestWrapper {

        private final String method;

        Overridden(HttpServletRequest request, String method) {
            super(request);
            this.method = method;
        }

        @Override
        public String getMethod() {
            return method;
        }
    }
}
