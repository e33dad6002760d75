package io.leadrouter.internal.mvc;

import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import io.leadrouter.internal.url.Percent;
import io.leadrouter.internal.url.Prefixes;
import io.leadrouter.internal.url.Query;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;

/** A servlet request, as links see it. */
public final class ServletCurrentRequest implements CurrentRequest {

    private final HttpServletRequest request;
    private final String servletPath;

    ServletCurrentRequest(HttpServletRequest request, String servletPath) {
        this.request = request;
        this.servletPath = servletPath;
    }

    /**
     * The request that the calling thread answers, if any.
     *
     * @param servletPath the configured one, for requests that have not reached the {@code DispatcherServlet}
     */
    public static @Nullable CurrentRequest ofThisThread(String servletPath) {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                ? new ServletCurrentRequest(attributes.getRequest(), servletPath)
                : null;
    }

    @Override
    public String scheme() {
        return request.getScheme();
    }

    @Override
    public String host() {
        return Hosts.normalize(request.getServerName());
    }

    @Override
    public int port() {
        return request.getServerPort();
    }

    @Override
    public String prefix() {
        return Prefixes.clean(rawPrefix());
    }

    /** The parsed path also knows the path of a {@code DispatcherServlet} that was registered by hand. */
    private String rawPrefix() {
        if (!servletPath.isEmpty()) {
            return request.getContextPath() + servletPath;
        }
        String contextPath = request.getContextPath();
        if (request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath parsed) {
            int length = RequestPaths.prefixLength(parsed);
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
            return path == null ? null : path.after(Percent.decode(prefix()));
        } catch (BadUrlException unreadable) {
            return null;
        }
    }

    private String asAskedFor(String attribute, String otherwise) {
        return request.getAttribute(attribute) instanceof String original ? original : otherwise;
    }

    @Override
    public Query query() {
        return Query.parse(request.getQueryString());
    }

    @Override
    public @Nullable Match match() {
        return PathVariables.matchOf(request);
    }
}
