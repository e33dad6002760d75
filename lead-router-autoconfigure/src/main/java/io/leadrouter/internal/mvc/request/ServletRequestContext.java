package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;

/** A servlet request, as links see it. */
public final class ServletRequestContext implements RequestContext {

    private final HttpServletRequest request;
    private final String servletPath;

    public ServletRequestContext(HttpServletRequest request, String servletPath) {
        this.request = request;
        this.servletPath = servletPath;
    }

    /**
     * The request that the calling thread answers, if any.
     *
     * @param servletPath the configured one, for requests that have not reached the {@code DispatcherServlet}
     */
    public static @Nullable RequestContext ofThisThread(String servletPath) {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                ? new ServletRequestContext(attributes.getRequest(), servletPath)
                : null;
    }

    @Override
    public String scheme() {
        return request.getScheme();
    }

    @Override
    public String host() {
        return HostNames.normalize(request.getServerName());
    }

    @Override
    public int port() {
        return request.getServerPort();
    }

    @Override
    public String prefix() {
        return PathPrefixes.clean(rawPrefix());
    }

    /** The parsed path also knows the path of a {@code DispatcherServlet} that was registered by hand. */
    private String rawPrefix() {
        if (!servletPath.isEmpty()) {
            return request.getContextPath() + servletPath;
        }
        String contextPath = request.getContextPath();
        if (request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath parsed) {
            int length = ServletRequests.prefixLength(parsed);
            if (length > contextPath.length()
                    && request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE) != null) {
                return parsed.value().substring(0, length);
            }
        }
        return contextPath;
    }

    @Override
    public @Nullable DecodedPath path() {
        try {
            DecodedPath path = DecodedPath.parse(asAskedFor(
                    RequestDispatcher.ERROR_REQUEST_URI,
                    asAskedFor(RequestDispatcher.FORWARD_REQUEST_URI, request.getRequestURI())));
            return path == null ? null : path.after(PercentEncoding.decode(prefix()));
        } catch (RejectedUrlException unreadable) {
            return null;
        }
    }

    private String asAskedFor(String attribute, String otherwise) {
        return request.getAttribute(attribute) instanceof String original ? original : otherwise;
    }

    @Override
    public QueryString query() {
        return QueryString.parse(request.getQueryString());
    }

    @Override
    public @Nullable MatchResult match() {
        return PathVariables.matchOf(request);
    }
}
