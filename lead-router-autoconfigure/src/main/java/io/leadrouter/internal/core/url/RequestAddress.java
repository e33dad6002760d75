package io.leadrouter.internal.core.url;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What routes look at in a URL.
 *
 * @param scheme in lower case; null if unknown, which any route accepts
 * @param host normalized; null if unknown, which only routes without a host accept
 */
public record RequestAddress(
        @Nullable String scheme, @Nullable String host, DecodedPath path) {

    /**
     * Reads a path or an absolute URL. Returns null if its path matches nothing.
     *
     * @throws RejectedUrlException if the path is too long or has a bad escape
     */
    public static @Nullable RequestAddress parse(String url) {
        String rest = withoutQueryAndFragment(url);
        String scheme = null;
        String host = null;
        int colon = rest.startsWith("/") ? -1 : rest.indexOf("://");
        if (colon > 0 && rest.indexOf('/') > colon) {
            scheme = rest.substring(0, colon).toLowerCase(Locale.ROOT);
            String authority = before(rest.substring(colon + 3), '/');
            host = hostOf(authority);
            rest = rest.substring(colon + 3 + authority.length());
        }
        DecodedPath path = DecodedPath.parse(rest);
        return path == null ? null : new RequestAddress(scheme, host, path);
    }

    public static String withoutQueryAndFragment(String url) {
        return before(before(url, '?'), '#');
    }

    private static String hostOf(String authority) {
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        int port = host.lastIndexOf(':');
        return HostNames.normalize(port > host.lastIndexOf(']') ? host.substring(0, port) : host);
    }

    private static String before(String text, char end) {
        int at = text.indexOf(end);
        return at < 0 ? text : text.substring(0, at);
    }

    public RequestAddress withPath(DecodedPath other) {
        return new RequestAddress(scheme, host, other);
    }

    public RequestAddress withScheme(String other) {
        return new RequestAddress(other, host, path);
    }
}
