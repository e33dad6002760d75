package io.leadrouter.internal.core.url;

import org.jspecify.annotations.Nullable;

/**
 * A path as templates see it: without matrix parts, and decoded once.
 *
 * @param text the decoded path, which values are taken from
 * @param masked the same, except that each slash that was escaped is a NUL. So its slashes are the separators, and
 *     no literal matches an escaped one.
 */
public record DecodedPath(String text, String masked) {

    public static final int MAX_LENGTH = 8192;

    /** Text that needs no decoding. */
    public static DecodedPath plain(String text) {
        return new DecodedPath(text, text);
    }

    /**
     * Returns null for a path that matches nothing: one with an empty, {@code .} or {@code ..} segment.
     *
     * @throws RejectedUrlException if the path is too long or has a bad escape
     */
    public static @Nullable DecodedPath parse(String raw) {
        if (raw.length() > MAX_LENGTH) {
            throw new RejectedUrlException(414, "The path is longer than " + MAX_LENGTH + " characters");
        }
        if (raw.isEmpty() || raw.charAt(0) != '/') {
            return decode("/" + raw);
        }
        if (raw.indexOf(';') < 0) {
            String text = PercentEncoding.decode(raw);
            int segments = ordinarySegments(text);
            if (segments > 0 && (text.length() == raw.length() || segments == ordinarySegments(raw))) {
                return plain(text);
            }
        }
        return decode(raw);
    }

    /** The number of segments; 0 if one starts with a dot, or one but the last is empty. */
    private static int ordinarySegments(String path) {
        int count = 0;
        for (int slash = 0; slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (slash + 1 < path.length() && (path.charAt(slash + 1) == '/' || path.charAt(slash + 1) == '.')) {
                return 0;
            }
            count++;
        }
        return count;
    }

    /** Whether a path that starts with a slash is its own decoded form, and has no query or fragment. */
    public static boolean isPlain(String raw) {
        return raw.indexOf('%') < 0
                && raw.indexOf(';') < 0
                && raw.indexOf('?') < 0
                && raw.indexOf('#') < 0
                && ordinarySegments(raw) > 0;
    }

    private static @Nullable DecodedPath decode(String raw) {
        StringBuilder text = new StringBuilder(raw.length());
        StringBuilder masked = new StringBuilder(raw.length());
        boolean matchable = true;
        int start = 1;
        while (start <= raw.length()) {
            int slash = raw.indexOf('/', start);
            int end = slash < 0 ? raw.length() : slash;
            String segment = PercentEncoding.decode(withoutMatrix(raw.substring(start, end)));
            matchable &= !isDots(segment) && (slash < 0 || !segment.isEmpty());
            text.append('/').append(segment);
            masked.append('/').append(segment.replace('/', '\0'));
            start = end + 1;
        }
        return matchable ? new DecodedPath(text.toString(), masked.toString()) : null;
    }

    private static String withoutMatrix(String segment) {
        int semicolon = segment.indexOf(';');
        return semicolon < 0 ? segment : segment.substring(0, semicolon);
    }

    /** Whether it ends as {@code /staff/;a=b} does. That decodes to {@code /staff/}, which Spring's patterns do not see in it. */
    public static boolean endsInBareMatrix(String raw) {
        return raw.startsWith("/;", raw.lastIndexOf('/'));
    }

    public static boolean isDots(String segment) {
        return segment.length() <= 2 && (segment.equals(".") || segment.equals(".."));
    }

    /** The rest of the path after a prefix of whole segments, or null if it does not start with them. */
    public @Nullable DecodedPath after(String prefix) {
        int length = prefix.length();
        if (length == 0) {
            return this;
        }
        if (masked.equals(prefix)) {
            return plain("/");
        }
        return masked.startsWith(prefix) && masked.charAt(length) == '/'
                ? new DecodedPath(text.substring(length), masked.substring(length))
                : null;
    }

    /** The path with a trailing slash added or taken away; null for the root. */
    public @Nullable DecodedPath withOtherEnding() {
        int last = text.length() - 1;
        if (last == 0) {
            return null;
        }
        return masked.charAt(last) == '/'
                ? new DecodedPath(text.substring(0, last), masked.substring(0, last))
                : new DecodedPath(text + "/", masked + "/");
    }

    /** The path encoded afresh, so that nothing of the request's own spelling reaches a header. */
    public String encoded() {
        StringBuilder out = new StringBuilder();
        int start = 1;
        while (start <= text.length()) {
            int slash = masked.indexOf('/', start);
            int end = slash < 0 ? text.length() : slash;
            out.append('/')
                    .append(PercentEncoding.LITERAL
                            .encode(text.substring(start, end))
                            .replace("/", "%2F"));
            start = end + 1;
        }
        return out.toString();
    }

    /** Returns the path with a decoded prefix before it. */
    public DecodedPath below(String prefix) {
        return prefix.isEmpty() ? this : new DecodedPath(prefix + text, prefix + masked);
    }
}
