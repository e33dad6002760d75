package io.leadrouter.internal.link;

import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Hosts;
import io.leadrouter.internal.url.Percent;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Where the application is served: what goes before the path of a route in a link. Immutable. */
public final class Site {

    public static final Site ROOT = new Site(null, "", "", "");

    private static final Pattern ORIGIN = Pattern.compile("[A-Za-z]+://[^/?#]*");

    private final @Nullable URI baseUrl;
    private final String prefix;
    private final String urlPrefix;
    private final String basePath;
    private final String encodedBasePath;

    /** @throws Mistake if {@code baseUrl} is not one */
    public Site(@Nullable String baseUrl, String contextPath, String servletPath, String basePath) {
        this.baseUrl = baseUrl == null || baseUrl.isBlank() ? null : parse(baseUrl.strip());
        this.prefix = cleanPrefix(contextPath) + cleanPrefix(servletPath);
        this.encodedBasePath = cleanPrefix(basePath);
        this.basePath = Percent.decode(encodedBasePath);
        // The path of base-url stands for the context path, and may go on to name what follows that.
        String path = this.baseUrl == null ? "" : cleanPrefix(this.baseUrl.getRawPath());
        this.urlPrefix = path.isEmpty()
                ? ""
                : withoutEnding(withoutEnding(path, encodedBasePath), cleanPrefix(servletPath))
                        + cleanPrefix(servletPath);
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
                throw new Mistake(expected);
            }
            return uri;
        } catch (URISyntaxException bad) {
            throw new Mistake(expected);
        }
    }

    private static String withoutEnding(String path, String ending) {
        return path.endsWith(ending) ? path.substring(0, path.length() - ending.length()) : path;
    }

    /** A prefix with one slash before each segment and nothing else that could steer a link, whoever sent it. */
    public static String cleanPrefix(String raw) {
        if (raw.isEmpty() || isClean(raw)) {
            return raw;
        }
        StringBuilder clean = new StringBuilder(raw.length());
        for (String segment : StringUtils.tokenizeToStringArray(raw, "/")) {
            try {
                DecodedPath decoded = DecodedPath.parse("/" + segment);
                clean.append(decoded == null || decoded.text().equals("/") ? "" : decoded.encoded());
            } catch (BadUrlException badEscape) {
                clean.append('/').append(Percent.LITERAL.encode(segment));
            }
        }
        return clean.toString();
    }

    private static boolean isClean(String raw) {
        return raw.startsWith("/") && !raw.endsWith("/") && DecodedPath.isPlain(raw) && Percent.LITERAL.keeps(raw);
    }

    /** A path or an absolute URL without what links put before a route's path, as far as it starts with that. */
    public String withoutPrefixes(String url) {
        if (prefix.isEmpty() && urlPrefix.isEmpty() && encodedBasePath.isEmpty()) {
            return url;
        }
        Matcher origin = ORIGIN.matcher(url);
        int start = origin.lookingAt() ? origin.end() : 0;
        int end = skip(url, start, start > 0 && !urlPrefix.isEmpty() ? urlPrefix : prefix);
        end = skip(url, end > start ? end : skip(url, start, prefix), encodedBasePath);
        return url.substring(0, start) + url.substring(end);
    }

    private static int skip(String url, int at, String segments) {
        int end = at + segments.length();
        return url.startsWith(segments, at) && (end == url.length() || "/?#".indexOf(url.charAt(end)) >= 0) ? end : at;
    }

    /** Decoded; empty, or starting with a slash. */
    public String basePath() {
        return basePath;
    }

    /** An encoded path of a route, below base-path. */
    public String withBasePath(String path) {
        return encodedBasePath.isEmpty() ? path : path.equals("/") ? encodedBasePath : encodedBasePath + path;
    }

    /** The context path and the servlet path. */
    public String prefix(@Nullable CurrentRequest request) {
        return request != null ? request.prefix() : prefix;
    }

    /** The host that a link to a route without one leads to. */
    public @Nullable String host(@Nullable CurrentRequest request) {
        return request != null ? request.host() : baseUrl != null ? Hosts.normalize(baseUrl.getHost()) : null;
    }

    /**
     * The origin and the prefix of a full URL. Each of scheme and host comes from the route, then from base-url, then
     * from the request. Returns null if no host is known.
     */
    public @Nullable String start(
            @Nullable String routeScheme, @Nullable String routeHost, @Nullable CurrentRequest request) {
        String ownScheme = baseUrl != null
                ? baseUrl.getScheme()
                : request != null && !request.scheme().equals("https") ? "http" : "https";
        int ownPort = baseUrl != null ? baseUrl.getPort() : request != null ? request.port() : -1;
        String host = routeHost != null
                ? routeHost
                : baseUrl != null
                        ? baseUrl.getHost()
                        : request != null && Hosts.isSafe(request.host()) ? request.host() : null;
        if (host == null) {
            return null;
        }
        String scheme = routeScheme != null ? routeScheme : ownScheme;
        boolean showsPort = scheme.equals(ownScheme) && ownPort > 0 && ownPort != (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + host + (showsPort ? ":" + ownPort : "")
                + (urlPrefix.isEmpty() ? prefix(request) : urlPrefix);
    }
}
