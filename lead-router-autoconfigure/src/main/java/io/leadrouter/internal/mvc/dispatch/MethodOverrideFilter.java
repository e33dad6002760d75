package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.mvc.request.MethodOverrideRequest;
import io.leadrouter.internal.mvc.request.ServerLimits;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Honours a form's {@code _method} where the changed request reaches a route of the table. So {@code route:action}
 * works as it is, and the rest of the application sees no change.
 */
public final class MethodOverrideFilter extends OncePerRequestFilter implements Ordered {

    private final Supplier<RouteIntrospector> introspector;

    private final Supplier<ServerLimits> limits;

    public MethodOverrideFilter(Supplier<RouteIntrospector> introspector, Supplier<ServerLimits> limits) {
        this.limits = limits;
        this.introspector = introspector;
    }

    /**
     * Returns the order of Spring Boot's hidden-method filter. It is before Spring Security, whose rules must see the
     * real method.
     */
    @Override
    public int getOrder() {
        return -10_000;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            chain.doFilter(BufferedFormRequest.withKeptFields(request), response);
            return;
        }
        if (!isFormPost(request) || !introspector.get().mayOverrideMethod(request) || isCrossOrigin(request)) {
            chain.doFilter(request, response);
            return;
        }
        // Reading a parameter would consume the body, which a POST action at the same path may want as it was sent.
        HttpServletRequest form =
                StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                        ? BufferedFormRequest.keepBody(request, limits.get())
                        : request;
        if (form == null) {
            chain.doFilter(request, response);
            return;
        }
        String method = null;
        try {
            method = hiddenMethod(form);
        } catch (RuntimeException malformed) {
            form = new MalformedParametersRequest(form, malformed);
        }
        HttpServletRequest changed = method == null ? null : new MethodOverrideRequest(form, method);
        if (changed != null && introspector.get().allowsOverride(form, changed)) {
            BufferedFormRequest.discardBody(form);
            form = changed;
        }
        try {
            chain.doFilter(form, response);
        } catch (BufferedFormRequest.BadForm refused) {
            response.sendError(refused.getStatusCode().value(), refused.getReason());
        }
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

    /**
     * Whether another origin has sent the form, if only a sibling subdomain. A browser sends a preflight for its DELETE but not
     * for its form, so {@code _method} would get around CORS.
     */
    private boolean isCrossOrigin(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin != null && origin.equalsIgnoreCase(introspector.get().originOfBaseUrl())) {
            return false;
        }
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        return origin != null && !isOriginOf(request, origin);
    }

    /** A proxy that ends TLS makes an https request look like http, but nothing does the reverse. */
    private static boolean isOriginOf(HttpServletRequest request, String origin) {
        int port = request.getServerPort();
        String authority = request.getServerName() + (port == 80 || port == 443 ? "" : ":" + port);
        return origin.equalsIgnoreCase("https://" + authority)
                || origin.equalsIgnoreCase(request.getScheme() + "://" + authority);
    }

    private static @Nullable String hiddenMethod(HttpServletRequest request) {
        String given = request.getParameter(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM);
        String method = given == null ? "" : given.toUpperCase(Locale.ROOT);
        return HttpMethods.HIDDEN.contains(method) ? method : null;
    }
}
