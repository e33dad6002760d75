package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.RequestPath;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.ServletRequestPathUtils;

/** Reads a request's path and query as Spring dispatches it. */
public final class ServletRequests {

    private ServletRequests() {}

    public static RequestPath parsed(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath known
                ? known
                : ServletRequestPathUtils.parseAndCache(request);
    }

    /** Returns the length of the context path and the servlet path. */
    public static int prefixLength(RequestPath parsed) {
        return parsed.value().length() - parsed.pathWithinApplication().value().length();
    }

    /** Returns the encoded path after the context path and the servlet path. */
    public static String within(HttpServletRequest request) {
        return parsed(request).pathWithinApplication().value();
    }

    /** Returns the request's address below base-path, or null for a path outside it. */
    public static @Nullable RequestAddress address(
            HttpServletRequest request, DecodedPath path, PathPrefixes prefixes) {
        DecodedPath below = path.after(prefixes.basePath());
        return below == null
                ? null
                : new RequestAddress(request.getScheme(), HostNames.normalize(request.getServerName()), below);
    }

    /**
     * Returns the query of the URL that is being dispatched. In an include, {@code getQueryString()} is still the
     * including page's.
     */
    public static @Nullable String query(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.INCLUDE
                        && request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING) instanceof String included
                ? included
                : request.getQueryString();
    }

    /** Whether this is the dispatch that delivers an asynchronous result, for which no action is called. */
    public static boolean deliversAsyncResult(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    /** Returns the refusal as an exception that advice and problem details know. */
    public static ResponseStatusException asStatus(RejectedUrlException bad) {
        return new ResponseStatusException(HttpStatusCode.valueOf(bad.status()), bad.getMessage());
    }

    /** Returns the route's HTTP methods for which Spring has a constant. */
    public static RequestMethod[] requestMethods(TableRoute route) {
        return route.methods().stream()
                .map(RequestMethod::resolve)
                .filter(Objects::nonNull)
                .toArray(RequestMethod[]::new);
    }
}
