package io.leadrouter.internal.mvc;

import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import io.leadrouter.internal.url.Prefixes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/** Reads a request's path as Spring has parsed it. */
public final class RequestPaths {

    private RequestPaths() {}

    public static RequestPath parsed(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath known
                ? known
                : ServletRequestPathUtils.parseAndCache(request);
    }

    /** The length of the context path and the servlet path. */
    public static int prefixLength(RequestPath parsed) {
        return parsed.value().length() - parsed.pathWithinApplication().value().length();
    }

    /** The encoded path after the context path and the servlet path. */
    static String within(HttpServletRequest request) {
        return parsed(request).pathWithinApplication().value();
    }

    /** Null for a path outside base-path. */
    static @Nullable Address address(HttpServletRequest request, DecodedPath path, Prefixes prefixes) {
        DecodedPath below = path.after(prefixes.basePath());
        return below == null ? null : new Address(request.getScheme(), Hosts.normalize(request.getServerName()), below);
    }

    /** The query of the URL that is being dispatched. An include leaves the request that of the including page. */
    static @Nullable String query(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.INCLUDE
                        && request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING) instanceof String included
                ? included
                : request.getQueryString();
    }
}
