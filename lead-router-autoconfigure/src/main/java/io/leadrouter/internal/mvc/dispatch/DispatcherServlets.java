package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.conditions.ApiVersionSupport;
import io.leadrouter.internal.mvc.request.IsolatedAttributesRequest;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.FrameworkServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** The {@code DispatcherServlet} that serves the table, as a filter sees it before the request gets there. */
public final class DispatcherServlets {

    public static final String ANNOTATED_MAPPING = "requestMappingHandlerMapping";

    private final ApplicationContext context;
    private final Supplier<RequestMappingHandlerMapping> annotated;
    private final Supplier<ApiVersionSupport> versions;

    public DispatcherServlets(ApplicationContext context) {
        this.context = context;
        this.annotated =
                SingletonSupplier.of(() -> context.getBean(ANNOTATED_MAPPING, RequestMappingHandlerMapping.class));
        this.versions = SingletonSupplier.of(() -> new ApiVersionSupport(annotated.get()));
    }

    /** Returns Spring's mapping of annotated methods. */
    public RequestMappingHandlerMapping annotated() {
        return annotated.get();
    }

    String contextPath() {
        return context.getApplicationName();
    }

    /**
     * Whether Spring Security has made the request up to judge a link, as for {@code sec:authorize-url}. Most methods
     * of such a request throw.
     */
    static boolean isMadeUp(HttpServletRequest request) {
        try {
            return request.getScheme() == null;
        } catch (UnsupportedOperationException madeUp) {
            return true;
        }
    }

    /**
     * Returns a copy of the request as the router will get it from the dispatcher, or null if the request goes
     * elsewhere.
     */
    @Nullable
    HttpServletRequest preview(HttpServletRequest request) {
        if (isOnOtherServer(request) || isForOtherServlet(request)) {
            return null;
        }
        HttpServletRequest copy = new IsolatedAttributesRequest(request);
        copy.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        try {
            ServletRequestPathUtils.parseAndCache(copy);
        } catch (IllegalArgumentException neverDispatched) {
            return null;
        }
        return copy;
    }

    void noteApiVersion(HttpServletRequest preview) {
        versions.get().noteVersionOf(preview);
    }

    /**
     * Whether the dispatcher with this context serves the table. It finds the mappings of its ancestors too, so the table
     * goes wherever the application's annotated methods go: not into a child context with an MVC set-up of its own.
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean servesTable(@Nullable Object dispatcherContext) {
        return dispatcherContext == context
                || !(dispatcherContext instanceof ApplicationContext other)
                || (other.containsBean(ANNOTATED_MAPPING) && other.getBean(ANNOTATED_MAPPING) == annotated.get());
    }

    /** Actuator's own port has a child context that shares the application's security filters, but serves no routes. */
    private boolean isOnOtherServer(HttpServletRequest request) {
        return request.getServletContext().getAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                        instanceof ApplicationContext root
                && context.equals(root.getParent());
    }

    private boolean isForOtherServlet(HttpServletRequest request) {
        HttpServletMapping mapping =
                request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                        ? included
                        : request.getHttpServletMapping();
        ServletContext servlets = request.getServletContext();
        ServletRegistration registration = mapping != null && StringUtils.hasText(mapping.getServletName())
                ? servlets.getServletRegistration(mapping.getServletName())
                : null;
        return registration != null
                && !(DispatcherServlet.class.isAssignableFrom(
                                ClassUtils.resolveClassName(registration.getClassName(), servlets.getClassLoader()))
                        && servesTable(servlets.getAttribute(
                                FrameworkServlet.SERVLET_CONTEXT_PREFIX + registration.getName())));
    }
}
