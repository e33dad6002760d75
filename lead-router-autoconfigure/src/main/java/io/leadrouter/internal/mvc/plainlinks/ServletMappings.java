package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.url.PathPrefixes;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.UrlHandlerFilter;

/** Where the container sends requests: to the application's dispatcher, or to another servlet. */
final class ServletMappings {

    private static final String DISPATCHER = "dispatcherServlet";

    /** The servlet paths of the dispatcher; empty for the root. */
    final Set<String> dispatcherPaths = new LinkedHashSet<>();

    final List<ServedPattern> others = new ArrayList<>();

    /** Whether a filter removes trailing slashes. */
    final boolean trimsSlashes;

    ServletMappings(ApplicationContext context) {
        Map<String, Collection<String>> servlets = new TreeMap<>();
        boolean trims = false;
        // The mock container of a test has no registrations, and a real one may have some that are no beans.
        for (ServletContextInitializer bean : new ServletContextInitializerBeans(context)) {
            if (bean instanceof ServletRegistrationBean<?> servlet && servlet.isEnabled()) {
                servlets.put(servlet.getServletName(), servlet.getUrlMappings());
            } else if (bean instanceof AbstractFilterRegistrationBean<?> filter && filter.isEnabled()) {
                trims |= filter.getFilter() instanceof UrlHandlerFilter;
                // A filter for one exact path is likely to answer there.
                filter.getUrlPatterns().stream()
                        .filter(pattern -> !pattern.contains("*"))
                        .forEach(this::addOther);
            }
        }
        this.trimsSlashes = trims;
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        if (container != null) {
            container.getServletRegistrations().forEach((name, servlet) -> servlets.put(name, servlet.getMappings()));
        }
        for (String mapping : Objects.requireNonNullElse(servlets.remove(DISPATCHER), List.<String>of())) {
            dispatcherPaths.add(mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "");
        }
        if (dispatcherPaths.isEmpty()) {
            dispatcherPaths.add(
                    PathPrefixes.clean(context.getEnvironment().getProperty("spring.mvc.servlet.path", "")));
        }
        servlets.values().forEach(mappings -> mappings.forEach(this::addOther));
    }

    private void addOther(String mapping) {
        if (mapping.startsWith("*.")) {
            others.add(ServedPattern.of("/**/" + mapping));
        } else if (mapping.endsWith("/*")) {
            others.add(ServedPattern.of(mapping + "*"));
        } else if (!mapping.equals("/")) {
            others.add(ServedPattern.of(mapping));
        } else if (!dispatcherPaths.contains("")) {
            others.add(ServedPattern.of(ServedPattern.EVERYTHING));
        }
    }
}
