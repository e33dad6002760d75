package io.leadrouter.internal.tools.access;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.mvc.mapping.RouteIntrospector;
import io.leadrouter.security.LinkAccess;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Puts requests of one application to its security rules. It reads those when it is first asked. Thread-safe. */
public final class ApplicationAccess {

    private static final String DISPATCHER = "dispatcherServlet";

    final ApplicationContext context;
    private final Supplier<Optional<SecurityRules>> rules;
    private final Supplier<ServletMappings> servlets;

    public ApplicationAccess(ApplicationContext context) {
        this.context = context;
        this.rules = SingletonSupplier.of(
                () -> Optional.ofNullable(context instanceof WebApplicationContext ? SecurityRules.of(context) : null));
        this.servlets = SingletonSupplier.of(() -> new ServletMappings(context));
    }

    /** Whether the application has filter chains or method security. Without them, anyone may reach all. */
    public boolean isSecured() {
        return rules.get().isPresent();
    }

    public List<String> annotationsWithoutEffect(ActionMethod action) {
        return rules.get()
                .map(security -> security.annotationsWithoutEffect(action))
                .orElse(List.of());
    }

    ServletMappings servlets() {
        return servlets.get();
    }

    /** Returns the servlet path of the dispatcher, decoded. */
    public String servletPath() {
        return PercentEncoding.decode(servlets().dispatcherPaths.iterator().next());
    }

    /** Returns the patterns of all rules. Most follow the context path, and some the servlet path. */
    List<RulePattern> patterns() {
        ExampleRequest any =
                new ExampleRequest("GET", new RequestAddress(null, null, DecodedPath.plain("/")), Map.of());
        return rules.get()
                .map(security -> security.patterns(asked(null, null, any, null)))
                .orElse(List.of());
    }

    /**
     * Returns who may send one request.
     *
     * @param endpoint the one that answers it; null if none does
     * @param request its path starts as the endpoint's does
     */
    public Access accessOf(@Nullable Endpoint endpoint, ExampleRequest request) {
        return accessOf(endpoint, request, false);
    }

    Access accessOf(@Nullable Endpoint endpoint, ExampleRequest request, boolean standsForOthers) {
        String query = AskedRequest.rawQueryOf(request.url());
        return rules.get()
                .map(security -> security.accessOf(
                        asked(null, endpoint, request, query),
                        endpoint == null ? null : endpoint.actionMethod(),
                        standsForOthers))
                .orElse(Access.ANYONE);
    }

    /**
     * Returns the verdict of the real rules on the current user.
     *
     * @param request its path follows the context path
     */
    LinkAccess.Verdict decide(
            @Nullable HttpServletRequest current,
            @Nullable Endpoint endpoint,
            ExampleRequest request,
            @Nullable String query) {
        return rules.get()
                .orElseThrow()
                .decide(
                        inContext(current, endpoint, request, query),
                        endpoint == null ? null : endpoint.actionMethod());
    }

    private AskedRequest asked(
            @Nullable HttpServletRequest current,
            @Nullable Endpoint endpoint,
            ExampleRequest request,
            @Nullable String query) {
        String prefix = endpoint != null && endpoint.kind() == Endpoint.Kind.SERVLET ? "" : servletPath();
        return inContext(current, endpoint, request.below(prefix), query);
    }

    private AskedRequest inContext(
            @Nullable HttpServletRequest current,
            @Nullable Endpoint endpoint,
            ExampleRequest request,
            @Nullable String query) {
        AskedRequest.Servlet servlet = new AskedRequest.Servlet(
                DISPATCHER, request.address().path().after(servletPath()) == null ? "" : servletPath());
        if (endpoint != null && endpoint.kind() == Endpoint.Kind.SERVLET) {
            servlet = new AskedRequest.Servlet(
                    endpoint.route().place().file(),
                    endpoint.pattern().endsWith("/**") ? endpoint.pattern().replace("/**", "") : "");
        }
        AskedRequest asked = AskedRequest.of(
                current,
                Objects.requireNonNull(((WebApplicationContext) context).getServletContext()),
                servlet,
                request,
                query);
        RouteIntrospector.assume(
                asked, endpoint != null && endpoint.kind() == Endpoint.Kind.ROUTE ? endpoint.route() : null);
        return asked;
    }
}
