package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.DispatcherServlet;

/** Where the container sends requests: to the application's dispatcher, or to another servlet. */
public final class ServletMappings {

    private static final String DISPATCHER = "dispatcherServlet";

    /** The servlet paths of the dispatcher; empty for the root. */
    public final Set<String> dispatcherPaths = new LinkedHashSet<>();

    /** The patterns of the other servlets, in Spring's syntax and after the context path. */
    private final MultiValueMap<String, String> servlets = new LinkedMultiValueMap<>();

    /** The name of each servlet by its mappings, in the container's syntax. */
    private final Map<String, String> owners = new HashMap<>();

    /** The servlets that are dispatchers too. */
    private final Set<String> dispatchers = new HashSet<>();

    /** The servlet path that links have; null unless the dispatcher is known to be there. */
    private final @Nullable String linkedPath;

    private final Supplier<List<Endpoint>> endpoints =
            SingletonSupplier.of(() -> HandlerMappingEndpoints.ofServlets(servlets));

    /** The paths that a filter is mapped to alone, and so is likely to answer at. */
    public final List<String> filterPaths = new ArrayList<>();

    /** The filters that are beans or are registered by one. */
    public final List<Filter> filters = new ArrayList<>();

    /** Whether a filter removes trailing slashes. */
    public final boolean trimsSlashes;

    /** The mock container of a test has no registrations, and a real one may have some that are no beans, so it reads both. */
    public ServletMappings(ApplicationContext context) {
        this(context, new ServletContextInitializerBeans(context));
    }

    /** Only the servlets that the container runs, and no filters. It creates no bean. */
    static ServletMappings ofContainer(ApplicationContext context) {
        return new ServletMappings(context, List.of());
    }

    private ServletMappings(ApplicationContext context, Collection<ServletContextInitializer> beans) {
        Map<String, Collection<String>> registered = new TreeMap<>();
        for (ServletContextInitializer bean : beans) {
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
        registrationsOf(context).forEach((name, servlet) -> {
            registered.put(name, servlet.getMappings());
            if (!name.equals(DISPATCHER) && isDispatcher(servlet.getClassName(), context)) {
                dispatchers.add(name);
            }
        });
        registered.forEach((name, mappings) -> mappings.forEach(mapping -> owners.put(mapping, name)));
        for (String mapping : Objects.requireNonNullElse(registered.remove(DISPATCHER), List.<String>of())) {
            dispatcherPaths.add(mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "");
        }
        String path = PathPrefixes.clean(context.getEnvironment().getProperty("spring.mvc.servlet.path", ""));
        this.linkedPath = dispatcherPaths.contains(path) ? path : null;
        if (dispatcherPaths.isEmpty()) {
            dispatcherPaths.add(path);
            owners.put(path.isEmpty() ? "/" : path + "/*", DISPATCHER);
        }
        registered.forEach((name, mappings) -> mappings.stream()
                .filter(mapping -> !mapping.equals("/") || !dispatcherPaths.contains(""))
                .forEach(mapping -> servlets.add(name, patternOf(mapping))));
    }

    private static Map<String, ? extends ServletRegistration> registrationsOf(ApplicationContext context) {
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        try {
            return container == null ? Map.of() : container.getServletRegistrations();
        } catch (UnsupportedOperationException restricted) {
            // A listener that was added by code may get a context that does not tell.
            return Map.of();
        }
    }

    private static boolean isDispatcher(@Nullable String className, ApplicationContext context) {
        try {
            return className != null
                    && DispatcherServlet.class.isAssignableFrom(
                            ClassUtils.forName(className, context.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError ofTheContainer) {
            return false;
        }
    }

    private static String patternOf(String mapping) {
        if (mapping.startsWith("*.")) {
            return "/**/" + mapping;
        }
        return mapping.endsWith("/*") ? mapping + "*" : mapping.equals("/") ? "/**" : mapping;
    }

    /** Those of the other servlets. Unlike the dispatcher's, their paths follow the context path directly. */
    public List<Endpoint> endpoints() {
        return endpoints.get();
    }

    /** Returns the other servlet that gets a path after the context path; null if the dispatcher does, or nothing. */
    public @Nullable Endpoint find(DecodedPath path) {
        if (servlets.isEmpty()) {
            return null;
        }
        String mapping = mappingOf(path.masked());
        String name = owners.get(mapping);
        String pattern = mapping.isEmpty() ? "/" : patternOf(mapping);
        return endpoints().stream()
                .filter(endpoint -> endpoint.pattern().equals(pattern)
                        && endpoint.route().place().file().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The same for the path of a link, which follows the servlet path. It returns null where that cannot be told. */
    @Nullable
    Endpoint takingFromDispatcher(DecodedPath path) {
        Endpoint servlet = linkedPath == null ? null : find(DecodedPath.plain(linkedPath + path.masked()));
        // Below a path of its own, a further dispatcher serves other URLs. Anywhere else it may serve the same ones.
        boolean mayServeSame = servlet != null
                && dispatchers.contains(servlet.route().place().file())
                && !servlet.pattern().matches(".+/[*][*]");
        return mayServeSame ? null : servlet;
    }

    /** As the Servlet specification chooses: the exact path, the longest prefix, the extension, and last the default. */
    private String mappingOf(String path) {
        String exact = path.equals("/") ? "" : path;
        if (owners.containsKey(exact)) {
            return exact;
        }
        for (int end = path.length(); end >= 0; end = path.lastIndexOf('/', end - 1)) {
            String prefix = path.substring(0, end) + "/*";
            if (owners.containsKey(prefix)) {
                return prefix;
            }
        }
        String extension = "*." + StringUtils.getFilenameExtension(path);
        return path.indexOf('.') >= 0 && owners.containsKey(extension) ? extension : "/";
    }
}
