package io.leadrouter.it.twin;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.ApplicationContext;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** Asks Spring's request conditions where a request will go, without the router's help and without leaving a trace. */
final class Lookups {

    private final Setup setup;
    private final ApplicationContext context;

    Lookups(Setup setup, ApplicationContext context) {
        this.setup = setup;
        this.context = context;
    }

    Lookup of(HttpServletRequest request) {
        return of(request, request.getMethod());
    }

    Lookup of(HttpServletRequest request, String method) {
        HttpServletRequest copy = new Copy(request, method);
        String path;
        try {
            path = ServletRequestPathUtils.parseAndCache(copy)
                    .pathWithinApplication()
                    .value();
        } catch (IllegalArgumentException malformed) {
            return new Lookup(
                    request.getDispatcherType(), method, request.getRequestURI(), List.of(), Optional.empty(), false);
        }
        List<RequestMappingInfo> fits = mappingsFor(request).stream()
                .map(mapping -> mapping.getMatchingCondition(copy))
                .filter(Objects::nonNull)
                .sorted((one, other) -> one.compareTo(other, copy))
                .toList();
        return new Lookup(
                request.getDispatcherType(),
                method,
                path,
                setup.table().endpoints().stream()
                        .filter(endpoint ->
                                fits.stream().anyMatch(fit -> endpoint.name().equals(fit.getName())))
                        .toList(),
                fits.stream().findFirst().flatMap(best -> setup.table().named(best.getName())),
                fits.size() > 1
                        && (CorsUtils.isPreFlightRequest(copy) || fits.get(0).compareTo(fits.get(1), copy) == 0));
    }

    private Set<RequestMappingInfo> mappingsFor(HttpServletRequest request) {
        HttpServletMapping servlet =
                request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                        ? included
                        : request.getHttpServletMapping();
        boolean served = servlet.getServletName().equals(SecondServletConfiguration.NAME)
                ? setup.surroundings().secondServlet() == Surroundings.SecondServlet.PARENTS_MAPPINGS
                : servlet.getServletName().equals("dispatcherServlet");
        return served
                ? context.getBean(Annotations.MAPPING, RequestMappingHandlerMapping.class)
                        .getHandlerMethods()
                        .keySet()
                : Set.of();
    }

    private static final class Copy extends HttpServletRequestWrapper {

        private final Map<String, Object> attributes = new HashMap<>();
        private final String method;

        Copy(HttpServletRequest request, String method) {
            super(request);
            this.method = method;
        }

        @Override
        public String getMethod() {
            return method;
        }

        @Override
        public Object getAttribute(String name) {
            return attributes.containsKey(name) ? attributes.get(name) : super.getAttribute(name);
        }

        @Override
        public void setAttribute(String name, Object value) {
            attributes.put(name, value);
        }

        @Override
        public void removeAttribute(String name) {
            attributes.put(name, null);
        }
    }
}
