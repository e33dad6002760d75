package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PathPrefixes;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** Where the application is served: how a link starts, by base-url or by the current request. Immutable. */
public final class BaseUrl {

    public static final BaseUrl ROOT = new BaseUrl(null, "", "", "");

    private final @Nullable URI baseUrl;
    private final PathPrefixes prefixes;
    private final String contextPath;

    /** @throws ProblemException if {@code baseUrl} is not a valid value of {@code lead.router.base-url} */
    public BaseUrl(@Nullable String baseUrl, String contextPath, String servletPath, String basePath) {
        this.baseUrl = baseUrl == null || baseUrl.isBlank() ? null : parse(baseUrl.strip());
        this.contextPath = PathPrefixes.clean(contextPath);
        this.prefixes = new PathPrefixes(
                this.baseUrl == null ? "" : this.baseUrl.getRawPath(), contextPath, servletPath, basePath);
    }

    private static URI parse(String baseUrl) {
        String expected =
                "lead.router.base-url is an http or https URL without user, query or fragment, such as https://example.com; not '"
                        + baseUrl + "'.";
        try {
            URI uri = new URI(baseUrl);
            if (uri.getHost() == null
                    || uri.getScheme() == null
                    || !uri.getScheme().matches("https?")
                    || uri.getRawUserInfo() != null
                    || uri.getRawQuery() != null
                    || uri.getRawFragment() != null) {
                throw new ProblemException(expected);
            }
            return uri;
        } catch (URISyntaxException bad) {
            throw new ProblemException(expected);
        }
    }

    public PathPrefixes prefixes() {
        return prefixes;
    }

    /** Returns the configured context path, for links outside a request. */
    public String contextPath() {
        return contextPath;
    }

    /** Returns the configured servlet path. */
    public String servletPath() {
        return prefixes.local().substring(contextPath.length());
    }

    /** Returns the prefix that follows the origin in a full URL. */
    String publishedPrefix(@Nullable RequestContext request) {
        return prefixes.published().isEmpty() ? prefix(request) : prefixes.published();
    }

    /** The context path and the servlet path. */
    public String prefix(@Nullable RequestContext request) {
        return request != null ? request.prefix() : prefixes.local();
    }

    /** Whether a link with this scheme and host of its route needs a full URL. */
    static boolean isElsewhere(@Nullable String scheme, @Nullable String host, @Nullable RequestContext request) {
        return (host != null && (request == null || !host.equals(request.host())))
                || (scheme != null && request != null && !scheme.equals(request.scheme()));
    }

    /** The host that a link to a route without one leads to. */
    public @Nullable String host(@Nullable RequestContext request) {
        if (request != null) {
            return request.host();
        }
        return baseUrl != null ? HostNames.normalize(baseUrl.getHost()) : null;
    }

    /** Whether a full URL to a route with this host, or none, would take its host from the request. */
    boolean leavesHostToRequest(@Nullable String routeHost) {
        return routeHost == null && baseUrl == null;
    }

    /** Returns the origin of base-url as a browser sends it in {@code Origin}; null if there is no base-url. */
    public @Nullable String ownOrigin() {
        return origin(null, null, null);
    }

    /**
     * The origin and the prefix of a full URL. Each of scheme and host comes from the route, then from base-url, then
     * from the request. Returns null if no host is known.
     */
    public @Nullable String start(
            @Nullable String routeScheme, @Nullable String routeHost, @Nullable RequestContext request) {
        String origin = origin(routeScheme, routeHost, request);
        return origin == null ? null : origin + publishedPrefix(request);
    }

    @Nullable
    String origin(@Nullable String routeScheme, @Nullable String routeHost, @Nullable RequestContext request) {
        String ownScheme = defaultScheme(request);
        int ownPort = defaultPort(request);
        String host = routeHost != null ? routeHost : defaultHost(request);
        if (host == null) {
            return null;
        }
        String scheme = routeScheme != null ? routeScheme : ownScheme;
        boolean showsPort = scheme.equals(ownScheme) && ownPort > 0 && ownPort != (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + host + (showsPort ? ":" + ownPort : "");
    }

    private String defaultScheme(@Nullable RequestContext request) {
        if (baseUrl != null) {
            return baseUrl.getScheme();
        }
        return request != null && !request.scheme().equals("https") ? "http" : "https";
    }

    private int defaultPort(@Nullable RequestContext request) {
        if (baseUrl != null) {
            return baseUrl.getPort();
        }
        return request != null ? request.port() : -1;
    }

    private @Nullable String defaultHost(@Nullable RequestContext request) {
        if (baseUrl != null) {
            return baseUrl.getHost();
        }
        return request != null && HostNames.isSafe(request.host()) ? request.host() : null;
    }
}
