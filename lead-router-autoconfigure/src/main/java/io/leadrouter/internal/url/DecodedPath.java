package io.leadrouter.internal.url;

import org.jspecify.annotations.Nullable;

/**
 * A path as templates see it: without matrix parts, and decoded once.
 *
 * @param text the decoded path, which values are taken from
 * @param outline the same, except that each slash that was escaped is a NUL. So its slashes are the separators, and
 *     no literal matches an escaped one.
 */
public record DecodedPath(String text, String outline) {

    public static final int MAX_LENGTH = 8192;

    /** One bit for each character that ends a plain segment. */
    private static final long STOPS = 1L << '/' | 1L << '%' | 1L << ';' | 1L << '?' | 1L << '#';

    /** Text that needs no decoding. */
    public static DecodedPath plain(String text) {
        return new DecodedPath(text, text);
    }

    /**
     * Returns null for a path that matches nothing: one with an empty, {@code .} or {@code ..} segment.
     *
     * @throws BadUrlException if the path is too long or has a bad escape
     */
    public static @Nullable DecodedPath parse(String raw) {
        if (raw.length() > MAX_LENGTH) {
            throw new BadUrlException(414, "The path is longer than " + MAX_LENGTH + " characters");
        }
        if (raw.isEmpty() || raw.charAt(0) != '/') {
            return decode("/" + raw);
        }
        return isPlain(raw) ? plain(raw) : decode(raw);
    }

    /** Whether a path that starts with a slash is its own decoded form, and has no query or fragment. */
    public static boolean isPlain(String raw) {
        int at = 0;
        while (at >= 0 && at < raw.length() - 1) {
            int end = endOfPlainSegment(raw, at + 1);
            at = end == at + 1 ? -1 : end;
        }
        return at >= 0;
    }

    /** Where the segment ends; -1 if its rest starts with a dot or holds one of {@code % ; ? #}. */
    public static int endOfPlainSegment(String raw, int from) {
        for (int at = from; at < raw.length(); at++) {
            char c = raw.charAt(at);
            if (c < Long.SIZE && (STOPS >>> c & 1) != 0) {
                return c == '/' && raw.charAt(from) != '.' ? at : -1;
            }
        }
        return from < raw.length() && raw.charAt(from) == '.' ? -1 : raw.length();
    }

    private static @Nullable DecodedPath decode(String raw) {
        boolean onlyEscapes = raw.indexOf(';') < 0 && !raw.contains("%2F") && !raw.contains("%2f");
        if (onlyEscapes) {
            String decoded = Percent.decode(raw);
            if (!decoded.contains("//") && !decoded.contains("/.")) {
                return plain(decoded);
            }
        }
        StringBuilder text = new StringBuilder(raw.length());
        StringBuilder outline = new StringBuilder(raw.length());
        boolean matchable = true;
        int start = 1;
        while (start <= raw.length()) {
            int slash = raw.indexOf('/', start);
            int end = slash < 0 ? raw.length() : slash;
            String segment = Percent.decode(withoutMatrix(raw.substring(start, end)));
            matchable &= !isDots(segment) && (slash < 0 || !segment.isEmpty());
            text.append('/').append(segment);
            outline.append('/').append(segment.replace('/', '\0'));
            start = end + 1;
        }
        return matchable ? new DecodedPath(text.toString(), outline.toString()) : null;
    }

    private static String withoutMatrix(String segment) {
        int semicolon = segment.indexOf(';');
        return semicolon < 0 ? segment : segment.substring(0, semicolon);
    }

    public static boolean isDots(String segment) {
        return segment.equals(".") || segment.equals("..");
    }

    /** The rest of the path after a prefix of whole segments, or null if it does not start with them. */
    public @Nullable DecodedPath after(String prefix) {
        int length = prefix.length();
        if (length == 0) {
            return this;
        }
        if (outline.equals(prefix)) {
            return plain("/");
        }
        return outline.startsWith(prefix) && outline.charAt(length) == '/'
                ? new DecodedPath(text.substring(length), outline.substring(length))
                : null;
    }

    /** The path with a trailing slash added or taken away; null for the root. */
    public @Nullable DecodedPath withOtherEnding() {
        int last = text.length() - 1;
        if (last == 0) {
            return null;
        }
        return outline.charAt(last) == '/'
                ? new DecodedPath(text.substring(0, last), outline.substring(0, last))
                : new DecodedPath(text + "/", outline + "/");
    }

    /** The path encoded afresh, so that nothing of the request's own spelling reaches a header. */
    public String encoded() {
        StringBuilder out = new StringBuilder();
        int start = 1;
        while (start <= text.length()) {
            int slash = outline.indexOf('/', start);
            int end = slash < 0 ? text.length() : slash;
            out.append('/')
                    .append(Percent.LITERAL.encode(text.substring(start, end)).replace("/", "%2F"));
            start = end + 1;
        }
        return out.toString();
    }
}
