package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the variables of an exact {@link PathShape} straight from a path: a literal, a gap, and so on to the last literal. */
final class SegmentMatcher {

    /** One bit for each character that a segment cannot hold as it stands, and one for the slash that ends it. */
    private static final long SPECIAL = 1L << '/' | 1L << '%' | 1L << ';' | 1L << '?' | 1L << '#';

    private static final int SHORT_TEXT = 512;

    /**
     * The text before each gap, and after the last. It is interned: routes share most of it, and in a large table each further
     * object is a miss in the processor's cache.
     */
    private final String[] literals;

    /** The slot of each gap. */
    private final int[] slots;

    /** The regex of each slot; null if the route has no regex. */
    private final @Nullable VariableRegex @Nullable [] regexes;

    /** Whether a URL holds the literal text as it is. */
    final boolean plain;

    SegmentMatcher(PathShape shape, RouteTemplate path) {
        this.literals = new String[shape.literals().size()];
        this.slots = new int[literals.length - 1];
        Arrays.setAll(literals, i -> shape.literals().get(i).intern());
        Arrays.setAll(slots, shape.slots()::get);
        boolean allPlain = true;
        for (String literal : literals) {
            allPlain &= isPlain(literal);
        }
        this.plain = allPlain;
        this.regexes = path.regexes();
    }

    /** Applies the rule of {@link DecodedPath#isPlain} to a piece of a path. */
    private static boolean isPlain(String literal) {
        for (int at = nextSpecial(literal, 0); at < literal.length(); at = nextSpecial(literal, at + 1)) {
            if (literal.charAt(at) != '/' || literal.startsWith("/", at + 1) || literal.startsWith(".", at + 1)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the path has this shape; if so, its values are now in their slots. */
    boolean read(DecodedPath path, @Nullable Object[] values) {
        String masked = path.masked();
        int at = 0;
        for (int gap = 0; hasLiteral(masked, at, literals[gap]); gap++) {
            int start = at + literals[gap].length();
            if (gap == slots.length) {
                return start == masked.length();
            }
            at = PathIndex.endOfSegment(masked, start);
            if (at == start || !take(slots[gap], path.text().substring(start, at), values)) {
                break;
            }
        }
        return false;
    }

    /**
     * Reads a URL without decoding it first, for a {@link #plain} shape. If the literals match and the values cannot
     * change the path's structure, decoding would give the same result. False does not rule out a match: the caller
     * must then use {@link #read}.
     */
    boolean readUndecoded(String url, @Nullable Object[] values, LiteralCharacters inLiterals) {
        int at = 0;
        for (int gap = 0; hasLiteral(url, at, literals[gap]); gap++) {
            int start = at + literals[gap].length();
            if (gap == slots.length) {
                return start == url.length();
            }
            at = nextSpecial(url, start);
            String value;
            if (at < url.length() && url.charAt(at) != '/') {
                at = PathIndex.endOfSegment(url, at);
                value = inLiterals.decodeIfNoneIsEscaped(url.substring(start, at));
            } else {
                value = at == start || url.charAt(start) == '.' ? null : url.substring(start, at);
            }
            if (value == null || !take(slots[gap], value, values)) {
                break;
            }
        }
        return false;
    }

    /**
     * Unlike {@code startsWith}, {@code indexOf} compares many characters at once. But after a mismatch it searches on, so it
     * gets only short texts.
     */
    private static boolean hasLiteral(String text, int at, String literal) {
        return text.length() > SHORT_TEXT ? text.startsWith(literal, at) : text.indexOf(literal, at) == at;
    }

    private static int nextSpecial(String url, int from) {
        int at = from;
        while (at < url.length() && (url.charAt(at) >= Long.SIZE || (SPECIAL >>> url.charAt(at) & 1) == 0)) {
            at++;
        }
        return at;
    }

    private boolean take(int slot, String value, @Nullable Object[] values) {
        values[slot] = value;
        VariableRegex regex = regexes == null ? null : regexes[slot];
        return regex == null || regex.matches(value);
    }
}
