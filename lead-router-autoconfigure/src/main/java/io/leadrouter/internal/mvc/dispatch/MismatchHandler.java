package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.Router;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.PartialMatch;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.request.ServerLimits;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.server.ResponseStatusException;

/** Chooses the answer to a request that no route takes: a redirect, {@code Allow}, 405, or none. */
final class MismatchHandler {

    /** Marks the servlet context once it has been warned of a proxy. */
    private static final String WARNED = MismatchHandler.class.getName() + ".WARNED";

    private static final Pattern FORWARDED_HTTPS = Pattern.compile("(?i)\\bproto=\"?https");

    private final HttpServletRequest request;
    private final DecodedPath fullPath;
    private final RouterSnapshot snapshot;
    private final OtherHandlerMappings otherMappings;
    private final ServerLimits limits;

    MismatchHandler(
            HttpServletRequest request,
            DecodedPath fullPath,
            RouterSnapshot snapshot,
            OtherHandlerMappings otherMappings,
            ServerLimits limits) {
        this.limits = limits;
        this.request = request;
        this.fullPath = fullPath;
        this.snapshot = snapshot;
        this.otherMappings = otherMappings;
    }

    @Nullable
    RoutingDecision decide(String method, RequestAddress address) {
        return unlessOthersAnswer(decide(snapshot.matcher().partialMatcher().of(method, address), address));
    }

    /**
     * Redirects a path such as {@code /staff/;a=b}. It decodes to a route's path, but Spring's patterns see another path, so a security
     * rule would miss it. The same goes for base-path with a slash after it, and for a context path or servlet path without one.
     */
    @Nullable
    RoutingDecision decideOtherSpelling(String method, RequestAddress declared) {
        return unlessOthersAnswer(
                decide(snapshot.matcher().partialMatcher().ofOtherEnding(method, declared), declared));
    }

    private @Nullable RoutingDecision unlessOthersAnswer(@Nullable RoutingDecision decision) {
        return decision == null
                        || otherMappings.annotated().hasPartialMatch(request, fullPath)
                        || otherMappings.serve(request, fullPath)
                ? null
                : decision;
    }

    private @Nullable RoutingDecision decide(@Nullable PartialMatch miss, RequestAddress address) {
        if (miss instanceof PartialMatch.Moved moved) {
            return request.getDispatcherType() == DispatcherType.REQUEST ? redirect(moved) : null;
        }
        if (!(miss instanceof PartialMatch.WrongMethod wrong)) {
            return null;
        }
        Set<String> allowed = new TreeSet<>(HttpMethods.ORDER);
        allowed.addAll(wrong.allowed());
        allowed.addAll(otherMappings.annotated().methods(request, fullPath));
        if (request.getMethod().equals("OPTIONS")) {
            String patches = snapshot.matcher().fitting(address, HttpMethods.accepting("PATCH")).stream()
                    .flatMap(route -> route.conditions().consumes().stream())
                    .filter(type -> !type.startsWith("!"))
                    .distinct()
                    .collect(Collectors.joining(", "));
            return new RoutingDecision.Answer((in, out) -> {
                out.addHeader(HttpHeaders.ALLOW, String.join(",", allowed));
                if (!patches.isEmpty()) {
                    out.setHeader(HttpHeaders.ACCEPT_PATCH, patches);
                }
            });
        }
        return new RoutingDecision.Refuse(
                new HttpRequestMethodNotSupportedException(request.getMethod(), allowed), null);
    }

    private RoutingDecision redirect(PartialMatch.Moved moved) {
        if (moved.toHttps()) {
            warnOfIgnoredProxy();
        }
        RequestContext current = new ServletRequestContext(request, "");
        BaseUrl site = snapshot.baseUrl();
        boolean hostIsDeclared = moved.toHttps() && moved.route().host() != null;
        String host = hostIsDeclared ? moved.to().host() : null;
        String start = moved.toHttps() ? site.start("https", host, current) : current.prefix();
        if (start == null) {
            return new RoutingDecision.Refuse(
                    new ResponseStatusException(HttpStatus.BAD_REQUEST, "The host is not valid"), null);
        }
        String location = RedirectHandler.withQuery(
                start + site.prefixes().withBasePath(moved.to().path().encoded()), request.getQueryString());
        if (location.length() > limits.location()) {
            return new RoutingDecision.Refuse(ServerLimits.tooLongToRedirect(), null);
        }
        return new RoutingDecision.Answer((in, out) -> {
            out.setStatus(HttpStatus.PERMANENT_REDIRECT.value());
            out.setHeader(HttpHeaders.LOCATION, location);
        });
    }

    /** Behind a proxy that ends TLS, each request looks like http, so the redirect to https never ends. */
    private void warnOfIgnoredProxy() {
        boolean wasHttps = StringUtils.startsWithIgnoreCase(request.getHeader("X-Forwarded-Proto"), "https")
                || "on".equalsIgnoreCase(request.getHeader("X-Forwarded-Ssl"))
                || FORWARDED_HTTPS
                        .matcher(Objects.toString(request.getHeader("Forwarded"), ""))
                        .find();
        ServletContext application = request.getServletContext();
        if (wasHttps && application.getAttribute(WARNED) == null) {
            application.setAttribute(WARNED, true);
            LogFactory.getLog(Router.class)
                    .warn(
                            "A request to a route with 'scheme: https' is redirected to https, although a proxy's header says that it came by https. That makes a redirect loop. Behind a proxy, set server.forward-headers-strategy to 'native' or 'framework'.");
        }
    }
}
