package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import org.jspecify.annotations.Nullable;

/**
 * Reads the variables of an exact {@link PathShape} straight from a path. All that it needs is in one array, since in a large
 * table each further object is a cache miss.
 */
final class SegmentMatcher {

    /** One bit for each character that a segment cannot hold as it stands, and one for the slash that ends it. */
    private static final long SPECIAL = 1L << '/' | 1L << '%' | 1L << ';' | 1L << '?' | 1L << '#';

    /** The length of a literal, its characters, and the slot of the gap after it; and so on to the last literal. */
    private final char[] steps;

    /** The regex of each slot; null if the route has no regex. */
    private final @Nullable VariableRegex @Nullable [] regexes;

    /** Whether a URL holds the literal text as it is. */
    final boolean plain;

    SegmentMatcher(PathShape shape, RouteTemplate path) {
        int length = 2 * shape.literals().size() - 1;
        boolean allPlain = true;
        for (int i = 0; i < shape.literals().size(); i++) {
            length += shape.literals().get(i).length();
            allPlain &= isPlain(shape.literals().get(i));
        }
        this.plain = allPlain;
        this.steps = new char[length];
        int step = 0;
        for (int i = 0; i < shape.literals().size(); i++) {
            String literal = shape.literals().get(i);
            if (i > 0) {
                steps[step++] = (char) shape.slots().get(i - 1).intValue();
            }
            steps[step++] = (char) literal.length();
            literal.getChars(0, literal.length(), steps, step);
            step += literal.length();
        }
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
        for (int step = 0; hasLiteral(masked, at, step); step++) {
            int start = at + steps[step];
            step += steps[step] + 1;
            if (step == steps.length) {
                return start == masked.length();
            }
            at = PathIndex.endOfSegment(masked, start);
            if (at == start || !take(steps[step], path.text().substring(start, at), values)) {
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
        for (int step = 0; hasLiteral(url, at, step); step++) {
            int start = at + steps[step];
            step += steps[step] + 1;
            if (step == steps.length) {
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
            if (value == null || !take(steps[step], value, values)) {
                break;
            }
        }
        return false;
    }

    private boolean hasLiteral(String text, int at, int step) {
        int length = steps[step];
        if (length > text.length() - at) {
            return false;
        }
        int difference = 0;
        for (int i = 0; i < length; i++) {
            difference |= text.charAt(at + i) ^ steps[step + 1 + i];
        }
        return difference == 0;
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
