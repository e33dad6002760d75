package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import jakarta.servlet.DispatcherType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.http.server.PathContainer;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.view.UrlBasedViewResolver;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Finds the requests that reach an endpoint although Spring Security judges them as something else. A filter behind it may remove a
 * trailing slash or apply {@code _method}, and a view may forward.
 */
final class Detours {

    private static final String SECURITY_FILTER = "springSecurityFilterChain";

    /** A view that forwards to a path. */
    private record Forward(Endpoint source, RequestAddress target) {}

    private final ApplicationAccess application;
    private final Endpoints endpoints;
    private final List<PathPattern> slashPatterns = new ArrayList<>();
    private final List<Forward> forwards = new ArrayList<>();
    private boolean appliesHiddenMethod;
    private boolean authorizesForwards = true;

    Detours(ApplicationAccess application, Endpoints endpoints) {
        this.application = application;
        this.endpoints = endpoints;
        if (application.isSecured()) {
            readFilters();
            endpoints.all().forEach(this::noteForward);
        }
    }

    private void readFilters() {
        boolean isBehind = false;
        for (ServletContextInitializer bean : new ServletContextInitializerBeans(application.context)) {
            if (!(bean instanceof AbstractFilterRegistrationBean<?> registration) || !registration.isEnabled()) {
                continue;
            }
            if (registration.getFilterName().equals(SECURITY_FILTER)) {
                isBehind = true;
                authorizesForwards = registration.determineDispatcherTypes().contains(DispatcherType.FORWARD);
            } else if (isBehind && registration.getFilter() instanceof UrlHandlerFilter filter) {
                noteSlashPatterns(filter);
            } else if (isBehind && registration.getFilter() instanceof HiddenHttpMethodFilter) {
                appliesHiddenMethod = true;
            }
        }
    }

    /** A handler that redirects sends the client through Spring Security again. */
    private void noteSlashPatterns(UrlHandlerFilter filter) {
        Map<?, ?> handlers = Objects.requireNonNullElse(PrivateMember.SLASH_HANDLERS.in(filter, Map.class), Map.of());
        handlers.forEach((handler, patterns) -> {
            if (!handler.getClass().getSimpleName().startsWith("Redirect")) {
                ((List<?>) patterns)
                        .forEach(pattern ->
                                slashPatterns.add(PathPatternParser.defaultInstance.parse(pattern.toString())));
            }
        });
    }

    private void noteForward(Endpoint source) {
        String start = UrlBasedViewResolver.FORWARD_URL_PREFIX + application.servletPath();
        if (source.route().answer() instanceof RouteTarget.View view
                && view.name().startsWith(start + "/")) {
            DecodedPath path =
                    DecodedPath.plain(view.name().substring(start.length()).split("\\?", 2)[0]);
            forwards.add(new Forward(source, new RequestAddress(null, null, path)));
        }
    }

    /** Returns the other ways to the same requests that let in somebody else. */
    List<UrlAccess> around(UrlAccess direct) {
        Endpoint endpoint = direct.endpoint();
        ExampleRequest request = direct.request();
        List<UrlAccess> ways = new ArrayList<>();
        if (endpoint.kind() == Endpoint.Kind.SERVLET || direct.access().equals(Access.ANYONE)) {
            return ways;
        }
        DecodedPath withSlash = DecodedPath.plain(request.address().path().text() + "/");
        PathContainer sent = PathContainer.parsePath(application.servletPath() + withSlash.encoded());
        if (!request.address().path().text().endsWith("/")
                && slashPatterns.stream().anyMatch(pattern -> pattern.matches(sent))) {
            ways.add(disguised(direct, request.at(request.address().withPath(withSlash))));
        }
        if (appliesHiddenMethod && HttpMethods.HIDDEN.contains(request.method())) {
            ways.add(disguised(
                    direct,
                    new ExampleRequest("POST", request.address(), request.inputs())
                            .with(
                                    RequestInput.parameter(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM),
                                    request.method())));
        }
        forwards.forEach(
                forward -> Optional.ofNullable(through(forward, direct)).ifPresent(ways::add));
        ways.removeIf(
                way -> !way.access().withoutGuards().exceeds(direct.access().withoutGuards()));
        return ways;
    }

    private UrlAccess disguised(UrlAccess direct, ExampleRequest seen) {
        return way(
                direct,
                seen,
                application.accessOfDisguised(seen, direct.endpoint().actionMethod(), false));
    }

    private @Nullable UrlAccess through(Forward forward, UrlAccess direct) {
        String method = direct.request().method();
        ExampleRequest arriving = new ExampleRequest(method, forward.target(), Map.of());
        if (!HttpMethods.reaches(method, forward.source().route().methods())
                || !direct.endpoint().equals(endpoints.find(arriving))
                || !application.accessOf(direct.endpoint(), arriving).isSameAs(direct.access())) {
            return null;
        }
        ExampleRequest sent = new ExampleRequest(method, SampleAddresses.of(forward.source(), null), Map.of());
        ActionMethod action = direct.endpoint().actionMethod();
        return way(
                direct,
                sent,
                application
                        .accessOf(forward.source(), sent)
                        .and(application.accessOfDisguised(
                                authorizesForwards ? arriving : sent, action, authorizesForwards)));
    }

    /** Middleware and interceptors see the request as the dispatcher does. */
    private static UrlAccess way(UrlAccess direct, ExampleRequest sent, Access ofRules) {
        return new UrlAccess(
                direct.endpoint(),
                sent,
                direct.patterns(),
                ofRules.and(Access.allOf(direct.access().guards())).simplified());
    }
}
