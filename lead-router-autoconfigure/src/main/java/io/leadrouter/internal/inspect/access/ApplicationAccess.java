package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.mvc.dispatch.RouteIntrospector;
import io.leadrouter.security.LinkAccess;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Puts requests of one application to its security rules and its other guards. It reads those when it is first asked. Thread-safe. */
public final class ApplicationAccess {

    private static final String DISPATCHER = "dispatcherServlet";

    final ApplicationContext context;
    private final Supplier<Optional<SecurityRules>> rules;
    private final Supplier<ServletMappings> servlets;
    private final Supplier<InterceptorGuards> interceptors;

    /** Whether it is {@linkplain #forLockFile for a lock file}. */
    final boolean isForLockFile;

    public ApplicationAccess(ApplicationContext context) {
        this(context, false);
    }

    /**
     * Returns one that tells custom rules apart as far as it can. For that it runs them for a visitor who is not logged in, which
     * nothing does at startup.
     */
    public static ApplicationAccess forLockFile(ApplicationContext context) {
        return new ApplicationAccess(context, true);
    }

    private ApplicationAccess(ApplicationContext context, boolean isForLockFile) {
        this.isForLockFile = isForLockFile;
        this.context = context;
        this.interceptors = SingletonSupplier.of(() -> new InterceptorGuards(context));
        this.rules = SingletonSupplier.of(() -> Optional.ofNullable(
                context instanceof WebApplicationContext ? SecurityRules.of(context, isForLockFile) : null));
        this.servlets = SingletonSupplier.of(() -> new ServletMappings(context));
    }

    /** Whether the application has filter chains or method security. */
    public boolean isSecured() {
        return rules.get().isPresent();
    }

    /** Whether it has Spring Security's rules or mapped interceptors, which a changed path may slip past. */
    public boolean guardsByPath() {
        return isSecured() || !interceptors.get().isEmpty();
    }

    /** Whether anything stands between a request and its action. */
    public boolean hasGuards(RouteTable table) {
        return guardsByPath()
                || table.routes().stream().anyMatch(route -> !guardsOf(route).equals(Access.ANYONE));
    }

    private static Access guardsOf(TableRoute route) {
        List<Access> guards = new ArrayList<>(route.options().signed() ? List.of(Access.SIGNATURE) : List.of());
        route.middleware().forEach(name -> guards.add(Access.guard("middleware", name)));
        return Access.allOf(guards);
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

    /** Returns the patterns of all rules and interceptors. Most follow the context path, and some the servlet path. */
    public List<RulePattern> patterns() {
        ExampleRequest any =
                new ExampleRequest("GET", new RequestAddress(null, null, DecodedPath.plain("/")), Map.of());
        List<RulePattern> all = new ArrayList<>(interceptors.get().patterns());
        rules.get().ifPresent(security -> all.addAll(security.patterns(asked(null, null, any, null))));
        return all;
    }

    /** Returns what a request's access demands beyond that of a path which no rule names, and beyond the guards of its route. */
    public Access demandedByPath(ExampleRequest request, Access access) {
        Access fallback = accessOf(null, request.at(request.address().withPath(DecodedPath.plain("/no/such/page"))));
        Set<Access> everywhere = fallback.guards();
        Access own = access.keepingGuards(guard -> guard.isInterceptor() && !everywhere.contains(guard));
        return own.withoutGuards().equals(fallback.withoutGuards()) ? Access.allOf(own.guards()) : own;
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
        AskedRequest asked = asked(null, endpoint, request, AskedRequest.rawQueryOf(request.url()));
        Access ofRules = rules.get()
                .map(security ->
                        security.accessOf(asked, endpoint == null ? null : endpoint.actionMethod(), standsForOthers))
                .orElse(Access.ANYONE);
        if (endpoint != null
                && (endpoint.kind() == Endpoint.Kind.SERVLET || endpoint.kind() == Endpoint.Kind.LIBRARY)) {
            return ofRules;
        }
        return Access.allOf(List.of(
                ofRules, interceptors.get().at(asked), endpoint == null ? Access.ANYONE : guardsOf(endpoint.route())));
    }

    /** Returns what Spring Security says of a request that it sees otherwise than the dispatcher will, so that no rule by name fits it. */
    Access accessOfDisguised(ExampleRequest seen, @Nullable ActionMethod action, boolean isForward) {
        AskedRequest asked = asked(null, null, seen, AskedRequest.rawQueryOf(seen.url()));
        if (isForward) {
            asked.markAsForward();
        }
        return rules.get().orElseThrow().accessOf(asked, action, false);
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
