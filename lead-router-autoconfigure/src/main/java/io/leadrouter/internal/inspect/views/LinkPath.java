package io.leadrouter.internal.inspect.views;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The decoded path of a link, after the context path. {@link #UNKNOWN} stands for any text, slashes included. */
public record LinkPath(String text) {

    /** A noncharacter, which no source holds. */
    public static final char UNKNOWN = '\uffff';

    public static final String ANY = String.valueOf(UNKNOWN);

    /** Another noncharacter, which stands for any text without a slash. */
    public static final char UNKNOWN_IN_SEGMENT = '\ufffe';

    /**
     * Reads a URL in which {@link #UNKNOWN} or a <code>{variable}</code> marks each unknown part. Returns null if it is
     * relative, or if nothing of its path is known.
     */
    public static @Nullable LinkPath parse(String url) {
        StringBuilder path = new StringBuilder();
        boolean inMatrix = false;
        for (int i = 0; i < url.length() && url.charAt(i) != '?' && url.charAt(i) != '#'; i++) {
            char c = url.charAt(i);
            if (c == '{' && url.indexOf('}', i) > 0) {
                // Thymeleaf escapes the slashes in the value of {/name}, and writes none before it.
                c = url.charAt(i + 1) == '/' ? UNKNOWN_IN_SEGMENT : UNKNOWN;
                i = url.indexOf('}', i);
            }
            inMatrix = c == ';' || (inMatrix && c != '/');
            if (!inMatrix && (c == '&' || c == '=') && path.indexOf(ANY) >= 0) {
                // The query may have begun in an unknown part.
                path.setLength(path.lastIndexOf(ANY) + 1);
                break;
            }
            if (c == UNKNOWN ? path.isEmpty() || path.charAt(path.length() - 1) != UNKNOWN : !inMatrix) {
                path.append(c);
            }
        }
        String text = path.toString().strip();
        boolean browserResolves = text.contains("//") || (text + "/").contains("/./") || (text + "/").contains("/../");
        return !text.startsWith("/") || text.equals("/" + ANY) || browserResolves ? null : decode(text);
    }

    private static @Nullable LinkPath decode(String text) {
        if (text.indexOf('%') < 0) {
            return new LinkPath(text);
        }
        try {
            return new LinkPath(StringUtils.uriDecode(text.replaceAll("(?i)%2F", ANY), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException placeholderOrBadEscape) {
            return null;
        }
    }

    public boolean isLiteral() {
        return head().length() == text.length();
    }

    public static boolean isUnknown(char c) {
        return c == UNKNOWN || c == UNKNOWN_IN_SEGMENT;
    }

    /** Returns the text before the first unknown part. */
    public String head() {
        int end = 0;
        while (end < text.length() && !isUnknown(text.charAt(end))) {
            end++;
        }
        return text.substring(0, end);
    }

    /**
     * Returns the paths that a script may make of this one. A script appends a segment, an extension or a value, but
     * does not complete a word.
     */
    public List<LinkPath> asBase() {
        return Character.isLetter(text.charAt(text.length() - 1))
                ? List.of(
                        this,
                        new LinkPath(text + "/" + ANY),
                        new LinkPath(text + "." + ANY),
                        new LinkPath(text + "-" + ANY),
                        new LinkPath(text + "1"))
                : List.of(this, new LinkPath(text + ANY));
    }

    public LinkPath withOtherEnding() {
        return new LinkPath(
                text.length() > 1 && text.endsWith("/") ? text.substring(0, text.length() - 1) : text + "/");
    }

    /** Returns the rest of the path after a prefix of whole segments, or null if the path cannot start with it. */
    @Nullable
    public LinkPath after(String prefix) {
        if (text.equals(prefix)) {
            return new LinkPath("/");
        }
        if (text.startsWith(prefix + "/")) {
            return new LinkPath(text.substring(prefix.length()));
        }
        return !isLiteral() && prefix.startsWith(head()) ? new LinkPath("/" + text.substring(head().length())) : null;
    }

    @Override
    public String toString() {
        return text.replace(UNKNOWN_IN_SEGMENT, UNKNOWN).replace(ANY, "{...}");
    }
}
