package io.leadrouter.internal.inspect.access;

import io.leadrouter.Link;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.security.LinkAccess;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/** Finds who answers a link, and asks the security rules about that request. Thread-safe. */
public final class DefaultLinkAccess implements LinkAccess {

    private final Supplier<RouterSnapshot> snapshots;
    private final ApplicationAccess application;
    private final Supplier<BiPredicate<String, DecodedPath>> answeredByFilter;

    public DefaultLinkAccess(ApplicationContext context, Supplier<RouterSnapshot> snapshots) {
        this.snapshots = snapshots;
        this.application = new ApplicationAccess(context);
        this.answeredByFilter = SingletonSupplier.of(() -> SecurityUrls.answered(context));
    }

    @Override
    public Verdict of(Link link) {
        Set<String> methods = link.route().methods();
        return of(
                methods.isEmpty() || methods.contains("GET")
                        ? "GET"
                        : methods.iterator().next(),
                link.path());
    }

    @Override
    public Verdict of(String method, String url) {
        if (!application.isSecured()) {
            return Verdict.ALLOWED;
        }
        HttpServletRequest current = ServletRequestContext.currentRequest();
        try {
            String absolute = resolve(url, current);
            RequestAddress address = absolute == null ? null : inContext(RequestAddress.parse(absolute), current);
            return absolute == null || address == null
                    ? Verdict.UNKNOWN
                    : decide(current, method.toUpperCase(Locale.ROOT), address, AskedRequest.rawQueryOf(absolute));
        } catch (RejectedUrlException | IllegalArgumentException malformed) {
            return Verdict.UNKNOWN;
        }
    }

    /** Returns a path or an http URL; null for any other link. */
    private static @Nullable String resolve(String url, @Nullable HttpServletRequest current) {
        if (url.startsWith("//")) {
            return (current == null ? "https" : current.getScheme()) + ":" + url;
        }
        if (url.startsWith("/") || url.matches("(?is)https?://.*")) {
            return url;
        }
        if (current == null || url.matches("(?s)[A-Za-z][\\w+.-]*:.*")) {
            return null;
        }
        String page =
                Objects.toString(current.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI), current.getRequestURI());
        return url.isEmpty() || url.startsWith("?") || url.startsWith("#")
                ? page + url
                : URI.create(page).resolve(url).toString();
    }

    /** Returns the address without the context path; null if it is not the application's. */
    private @Nullable RequestAddress inContext(@Nullable RequestAddress address, @Nullable HttpServletRequest current) {
        if (address == null) {
            return null;
        }
        RouterSnapshot snapshot = snapshots.get();
        BaseUrl site = snapshot.baseUrl();
        String ownHost = current == null ? site.host(null) : HostNames.normalize(current.getServerName());
        DecodedPath path = address.path()
                .after(PercentEncoding.decode(current == null ? site.contextPath() : current.getContextPath()));
        if (path == null) {
            return null;
        }
        if (address.host() == null) {
            return new RequestAddress(current == null ? null : current.getScheme(), ownHost, path);
        }
        DecodedPath host = DecodedPath.plain(address.host());
        boolean own = address.host().equals(ownHost)
                || address.host().equals(site.host(null))
                || snapshot.table().routes().stream()
                        .map(route -> route.conditions().host())
                        .anyMatch(template -> template != null && template.read(host) != null);
        return own ? address.withPath(path) : null;
    }

    private Verdict decide(
            @Nullable HttpServletRequest current, String method, RequestAddress address, @Nullable String query) {
        ExampleRequest request = ExampleRequest.of(method, address, QueryString.parse(query));
        Endpoint endpoint = endpointOf(request);
        Verdict verdict = application.decide(current, endpoint, request, query);
        // A filter such as that of the login page answers before the rules are asked.
        return verdict == Verdict.REFUSED && answeredByFilter.get().test(method, address.path())
                ? Verdict.UNKNOWN
                : verdict;
    }

    private @Nullable Endpoint endpointOf(ExampleRequest request) {
        DecodedPath below = request.address().path().after(application.servletPath());
        Endpoint servlet = application.servlets().find(request.address().path());
        if (below == null || servlet != null) {
            return servlet;
        }
        Endpoints endpoints = snapshots.get().endpoints();
        ExampleRequest dispatched = request.at(request.address().withPath(below));
        // A resolver may query a database, so it is asked only where another route could take its place.
        Supplier<Boolean> contested = () -> endpoints.at(dispatched.address()).stream()
                        .filter(other -> other.kind() == Endpoint.Kind.ROUTE
                                && HttpMethods.reaches(
                                        request.method(), other.route().methods()))
                        .count()
                > 1;
        return endpoints
                .selectByUrl(
                        dispatched,
                        endpoint -> endpoint.dependsOn().isEmpty()
                                || (endpoint.kind() == Endpoint.Kind.ROUTE && !contested.get())
                                || endpoints.accepts(endpoint, dispatched))
                .winner();
    }
}
