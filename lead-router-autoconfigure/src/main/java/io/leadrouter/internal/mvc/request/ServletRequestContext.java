package io.leadrouter.internal.mvc.request;

import io.leadrouter.RouteMatch;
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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** A servlet request as links see it: as the browser sent it, also after a forward, within an include and on an error page. */
public final class ServletRequestContext implements RequestContext {

    /** Holds the view name that redirects to a signed link. */
    public static final String SIGNED_REDIRECT = ServletRequestContext.class.getName() + ".SIGNED_REDIRECT";

    private final HttpServletRequest request;
    private final String servletPath;
    private final Predicate<Object> servesTable;

    public ServletRequestContext(HttpServletRequest request, String servletPath) {
        this(request, servletPath, dispatcherContext -> true);
    }

    private ServletRequestContext(HttpServletRequest request, String servletPath, Predicate<Object> servesTable) {
        this.request = request;
        this.servletPath = servletPath;
        this.servesTable = servesTable;
    }

    /** Returns the calling thread's request, if any, for callers that do not ask for its prefix. */
    public static @Nullable RequestContext ofThisThread(String servletPath) {
        return ofThisThread(servletPath, dispatcherContext -> true);
    }

    /**
     * Returns the calling thread's request, if any.
     *
     * @param servletPath the configured one, for requests that have not reached the {@code DispatcherServlet}
     * @param servesTable tells by its context whether a {@code DispatcherServlet} serves the table
     */
    public static @Nullable RequestContext ofThisThread(String servletPath, Predicate<Object> servesTable) {
        HttpServletRequest request = currentRequest();
        return request == null ? null : new ServletRequestContext(request, servletPath, servesTable);
    }

    /**
     * Returns the calling thread's request. Returns null if there is none, or if it has been answered, which a task
     * that the request started may outlive.
     */
    public static @Nullable HttpServletRequest currentRequest() {
        if (!(RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes)) {
            return null;
        }
        try {
            // The attributes have no public way to say that they are finished, but then refuse to be read.
            attributes.getAttribute(RouteMatch.ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
            return attributes.getRequest();
        } catch (IllegalStateException finished) {
            return awaitsAsyncResult(attributes.getRequest()) ? attributes.getRequest() : null;
        }
    }

    private static boolean awaitsAsyncResult(HttpServletRequest request) {
        try {
            return request.isAsyncStarted();
        } catch (IllegalStateException recycled) {
            return false;
        }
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
    public String contextPath() {
        return PathPrefixes.clean(request.getContextPath());
    }

    @Override
    public String prefix() {
        return PathPrefixes.clean(rawPrefix());
    }

    /**
     * Returns the context path and the servlet path. Only the parsed path tells that of a {@code DispatcherServlet}
     * registered by hand.
     */
    private String rawPrefix() {
        if (!servletPath.isEmpty()) {
            return request.getContextPath() + servletPath;
        }
        String contextPath = request.getContextPath();
        if (request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath parsed) {
            int length = ServletRequests.prefixLength(parsed);
            Object dispatcherContext = length > contextPath.length()
                    ? request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                    : null;
            if (dispatcherContext != null && servesTable.test(dispatcherContext)) {
                return parsed.value().substring(0, length);
            }
        }
        return contextPath;
    }

    @Override
    public @Nullable DecodedPath pathInContext() {
        return pathAfter(contextPath());
    }

    @Override
    public @Nullable DecodedPath path() {
        return pathAfter(prefix());
    }

    private @Nullable DecodedPath pathAfter(String prefix) {
        try {
            DecodedPath path = DecodedPath.parse(sentUri());
            return path == null ? null : path.after(PercentEncoding.decode(prefix));
        } catch (RejectedUrlException unreadable) {
            return null;
        }
    }

    /**
     * Returns the URI that the browser sent. The forward attribute comes first: it keeps the original URI, while the
     * error attribute has the one that failed.
     */
    private String sentUri() {
        if (request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) instanceof String forwarded) {
            return forwarded;
        }
        return request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String failed
                ? failed
                : request.getRequestURI();
    }

    private @Nullable String sentQuery() {
        return request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) != null
                ? (String) request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING)
                : request.getQueryString();
    }

    @Override
    public QueryString query() {
        return QueryString.parse(sentQuery());
    }

    @Override
    public boolean hasQuery() {
        return sentQuery() != null;
    }

    @Override
    public @Nullable MatchResult sentMatch() {
        return PathVariables.sentMatchOf(request);
    }

    @Override
    public @Nullable MatchResult dispatchedMatch() {
        return PathVariables.matchOf(request);
    }

    @Override
    public @Nullable HandlerMethod handlerMethod() {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod method
                ? method
                : null;
    }

    @Override
    public boolean isErrorPage() {
        return request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) != null;
    }

    @Override
    public boolean isInFilter() {
        return request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE) == null;
    }

    @Override
    public void noteSignedRedirect(String viewName) {
        request.setAttribute(SIGNED_REDIRECT, viewName);
    }
}
