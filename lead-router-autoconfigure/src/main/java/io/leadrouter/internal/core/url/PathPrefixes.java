package io.leadrouter.internal.core.url;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What stands before the path of every route: the context path, the servlet path and base-path. Immutable. */
public final class PathPrefixes {

    private static final Pattern ORIGIN = Pattern.compile("[A-Za-z]+://[^/?#]*");

    private final String local;
    private final String published;
    private final String basePath;
    private final String encodedBasePath;
    private final boolean none;

    /**
     * @param urlPath the path of base-url, which replaces the context path and may include the servlet path and
     * base-path
     */
    public PathPrefixes(String urlPath, String contextPath, String servletPath, String basePath) {
        this.local = clean(contextPath) + clean(servletPath);
        this.encodedBasePath = clean(basePath);
        this.basePath = PercentEncoding.decode(encodedBasePath);
        String path = clean(urlPath);
        this.published = path.isEmpty()
                ? ""
                : withoutEnding(withoutEnding(path, encodedBasePath), clean(servletPath)) + clean(servletPath);
        this.none = (local + published + encodedBasePath).isEmpty();
    }

    private static String withoutEnding(String path, String ending) {
        return path.endsWith(ending) ? path.substring(0, path.length() - ending.length()) : path;
    }

    /**
     * Returns the prefix with one slash before each segment, and with nothing that could change where a link leads,
     * even if a client sent it.
     */
    public static String clean(String raw) {
        if (raw.isEmpty() || isClean(raw)) {
            return raw;
        }
        StringBuilder clean = new StringBuilder(raw.length());
        for (String segment : StringUtils.tokenizeToStringArray(raw, "/")) {
            try {
                DecodedPath decoded = DecodedPath.parse("/" + segment);
                clean.append(decoded == null || decoded.text().equals("/") ? "" : decoded.encoded());
            } catch (RejectedUrlException badEscape) {
                clean.append('/').append(PercentEncoding.LITERAL.encode(segment));
            }
        }
        return clean.toString();
    }

    private static boolean isClean(String raw) {
        return raw.startsWith("/")
                && !raw.endsWith("/")
                && DecodedPath.isPlain(raw)
                && PercentEncoding.LITERAL.keeps(raw);
    }

    /** The configured context path and servlet path. */
    public String local() {
        return local;
    }

    /** What base-url has in the place of {@link #local}; empty if it has no path. */
    public String published() {
        return published;
    }

    /** Returns the decoded base-path, which is empty or starts with a slash. */
    public String basePath() {
        return basePath;
    }

    /** Puts base-path before the encoded path of a route. */
    public String withBasePath(String path) {
        return join(encodedBasePath, path);
    }

    /** Puts base-path before a template, whose text is not encoded. */
    public String templateWithBasePath(String template) {
        return join(basePath, template);
    }

    private static String join(String base, String path) {
        if (base.isEmpty()) {
            return path;
        }
        return path.equals("/") ? base : base + path;
    }

    /**
     * Returns the rest of an encoded path after base-path; null if it does not start with base-path as links encode it,
     * or nothing follows.
     */
    public @Nullable String belowBasePath(String path) {
        int length = encodedBasePath.length();
        if (length == 0) {
            return path;
        }
        return path.length() > length + 1 && path.startsWith(encodedBasePath) && path.charAt(length) == '/'
                ? path.substring(length)
                : null;
    }

    /** A path or an absolute URL without these prefixes, as far as it starts with them. */
    public String strip(String url) {
        if (none) {
            return url;
        }
        Matcher origin = ORIGIN.matcher(url);
        int start = origin.lookingAt() ? origin.end() : 0;
        int end = skip(url, start, start > 0 && !published.isEmpty() ? published : local);
        end = skip(url, end > start ? end : skip(url, start, local), encodedBasePath);
        return url.substring(0, start) + url.substring(end);
    }

    private static int skip(String url, int at, String segments) {
        int end = at + segments.length();
        return url.startsWith(segments, at) && (end == url.length() || "/?#".indexOf(url.charAt(end)) >= 0) ? end : at;
    }
}
