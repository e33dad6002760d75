package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.url.PathPrefixes;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.UrlHandlerFilter;

/** Where the container sends requests: to the application's dispatcher, or to another servlet. */
public final class ServletMappings {

    private static final String DISPATCHER = "dispatcherServlet";

    /** The servlet paths of the dispatcher; empty for the root. */
    public final Set<String> dispatcherPaths = new LinkedHashSet<>();

    /** The patterns of the other servlets, in Spring's syntax and after the context path. */
    private final MultiValueMap<String, String> servlets = new LinkedMultiValueMap<>();

    /** The paths that a filter is mapped to alone, and so is likely to answer at. */
    public final List<String> filterPaths = new ArrayList<>();

    /** The filters that are beans or are registered by one. */
    public final List<Filter> filters = new ArrayList<>();

    /** Whether a filter removes trailing slashes. */
    public final boolean trimsSlashes;

    public ServletMappings(ApplicationContext context) {
        Map<String, Collection<String>> registered = new TreeMap<>();

        // The mock container of a test has no registrations, and a real one may have some that are no beans.
        for (ServletContextInitializer bean : new ServletContextInitializerBeans(context)) {
            if (bean instanceof ServletRegistrationBean<?> servlet && servlet.isEnabled()) {
                registered.put(servlet.getServletName(), servlet.getUrlMappings());
            } else if (bean instanceof AbstractFilterRegistrationBean<?> filter && filter.isEnabled()) {
                Optional.ofNullable(filter.getFilter()).ifPresent(filters::add);

                filter.getUrlPatterns().stream()
                        .filter(pattern -> !pattern.contains("*"))
                        .filter(pattern -> !pattern.equals("/"))
                        .forEach(filterPaths::add);
            }
        }
        this.trimsSlashes = filters.stream().anyMatch(UrlHandlerFilter.class::isInstance);
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        if (container != null) {
            container.getServletRegistrations().forEach((name, servlet) -> registered.put(name, servlet.getMappings()));
        }
        for (String mapping : Objects.requireNonNullElse(registered.remove(DISPATCHER), List.<String>of())) {
            dispatcherPaths.add(mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "");
        }
        if (dispatcherPaths.isEmpty()) {
            dispatcherPaths.add(
                    PathPrefixes.clean(context.getEnvironment().getProperty("spring.mvc.servlet.path", "")));
        }
        registered.forEach((name, mappings) -> mappings.forEach(mapping -> add(name, mapping)));
    }

    private void add(String name, String mapping) {
        if (mapping.startsWith("*.")) {
            servlets.add(name, "/**/" + mapping);
        } else if (mapping.endsWith("/*")) {
            servlets.add(name, mapping + "*");
        } else if (!mapping.equals("/")) {
            servlets.add(name, mapping);
        } else if (!dispatcherPaths.contains("")) {
            servlets.add(name, "/**");
        }
    }

    /** Those of the other servlets. Unlike the dispatcher's, their paths follow the context path directly. */
    public List<Endpoint> endpoints() {
        return HandlerMappingEndpoints.ofServlets(servlets);
    }
}
