package io.leadrouter.it.twin;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPattern;

/** Asks Spring's request conditions where a request will go, without the router's help and without leaving a trace. */
final class Lookups {

    private final Setup setup;
    private final SignedLinks signedLinks;
    private final ApplicationContext context;

    Lookups(Setup setup, SignedLinks signedLinks, ApplicationContext context) {
        this.setup = setup;
        this.signedLinks = signedLinks;
        this.context = context;
    }

    Lookup of(HttpServletRequest request) {
        return of(request, request.getMethod());
    }

    Lookup of(HttpServletRequest request, String method) {
        HttpServletRequest copy = new Copy(request, method);
        DispatcherType dispatch = request.getDispatcherType();
        PathContainer path;
        try {
            path = ServletRequestPathUtils.parseAndCache(copy).pathWithinApplication();
        } catch (IllegalArgumentException malformed) {
            return new Lookup(
                    dispatch,
                    method,
                    request.getRequestURI(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    false,
                    false,
                    false);
        }
        // Spring looks no further once a mapping spells out the path.
        String plainPath = UrlPathHelper.defaultInstance.removeSemicolonContent(path.value());
        Comparator<RequestMappingInfo> ranking = Comparator.<RequestMappingInfo, Boolean>comparing(
                        fit -> !fit.getDirectPaths().contains(plainPath))
                .thenComparing((one, other) -> one.compareTo(other, copy));
        List<RequestMappingInfo> fits = mappingsFor(request).stream()
                .map(mapping -> mapping.getMatchingCondition(copy))
                .filter(Objects::nonNull)
                .sorted(ranking.thenComparingInt(this::place))
                .toList();
        List<String> names =
                fits.stream().map(fit -> String.valueOf(fit.getName())).toList();
        Optional<Endpoint> chosen = names.stream().findFirst().flatMap(setup.table()::named);
        List<Endpoint> fitting = setup.table().endpoints().stream()
                .filter(endpoint -> names.contains(endpoint.name()))
                .toList();
        boolean tied = fits.size() > 1 && ranking.compare(fits.get(0), fits.get(1)) == 0;
        boolean preflight = CorsUtils.isPreFlightRequest(copy);
        return new Lookup(
                dispatch,
                method,
                path.value(),
                fitting,
                chosen,
                preferredForm(
                        fitting.stream()
                                .map(endpoint -> fits.get(names.indexOf(endpoint.name())))
                                .toList(),
                        path,
                        copy),
                tied || (preflight && fits.size() > 1),
                tied && preflight,
                chosen.filter(endpoint -> endpoint.kind() == Endpoint.Kind.SIGNED)
                        .filter(endpoint -> !signedLinks.wasIssued(
                                endpoint, variables(fits.get(0), path), request.getQueryString()))
                        .isPresent());
    }

    /**
     * Orders mappings that tie: those that stay annotated, then the routes as declared. Spring runs neither, and lists them in
     * an order that changes between runs, but a rule by name has to take the request for one of them.
     */
    private int place(RequestMappingInfo fit) {
        List<Endpoint> all = setup.table().endpoints();
        return setup.table()
                .named(fit.getName())
                .map(endpoint -> all.indexOf(endpoint) + (endpoint.inTable() ? all.size() : 0))
                .orElse(-1);
    }

    /** Takes the fitting mappings in the order of their declaration. */
    private Optional<Endpoint> preferredForm(
            List<RequestMappingInfo> fits, PathContainer path, HttpServletRequest request) {
        List<RequestMappingInfo> forHead = fits.stream()
                .filter(fit -> fit.getMethodsCondition().getMethods().contains(RequestMethod.HEAD))
                .toList();
        List<RequestMappingInfo> rivals = forHead.isEmpty() ? fits : forHead;
        if (rivals.isEmpty() || rivals.get(0).getProducesCondition().isEmpty()) {
            return Optional.empty();
        }
        return rivals.stream()
                .filter(fit -> reading(fit, path).equals(reading(rivals.get(0), path)))
                .reduce((best, later) ->
                        later.getProducesCondition().compareTo(best.getProducesCondition(), request) < 0 ? later : best)
                .flatMap(fit -> setup.table().named(fit.getName()));
    }

    /** The values that a mapping takes from the path, whatever it calls them. A rest keeps its slash, so equals only a rest. */
    private static List<String> reading(RequestMappingInfo fit, PathContainer path) {
        return variables(fit, path).values().stream().sorted().toList();
    }

    private static Map<String, String> variables(RequestMappingInfo fit, PathContainer path) {
        PathPattern.PathMatchInfo match =
                fit.getPathPatternsCondition().getFirstPattern().matchAndExtract(path);
        return match == null ? Map.of() : match.getUriVariables();
    }

    /** Whether the request goes to a servlet that has the generated mappings. */
    boolean serves(HttpServletRequest request) {
        HttpServletMapping servlet =
                request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                        ? included
                        : request.getHttpServletMapping();
        return servlet.getServletName().equals(SecondServletConfiguration.NAME)
                ? setup.surroundings().secondServlet() == Surroundings.SecondServlet.PARENTS_MAPPINGS
                : servlet.getServletName().equals("dispatcherServlet");
    }

    private Set<RequestMappingInfo> mappingsFor(HttpServletRequest request) {
        return serves(request)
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
