package io.leadrouter.internal.match;

import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.template.Shape;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.DecodedPath;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the variables of an exact {@link Shape} straight from a path. It holds what it needs of its route itself, since
 * in a large table each further object is a cache miss.
 */
final class Gaps {

    /** All literal text, without the gaps. */
    private final String literals;

    /** The same as bytes, which compare many at a time; null unless the text is plain ASCII. */
    private final byte @Nullable [] ascii;

    /** For each gap, the length of the literal before it and then its slot. */
    private final int[] layout;

    /** By slot; null if the route has none. */
    private final @Nullable ValueRegex @Nullable [] regexes;

    Gaps(Shape shape, List<Template.Slot> slots) {
        this.literals = String.join("", shape.literals());
        boolean plain = DecodedPath.isPlain(String.join("_", shape.literals())) && literals.chars().allMatch(c -> c < 128);
        this.ascii = plain ? literals.getBytes(StandardCharsets.US_ASCII) : null;
        this.layout = new int[2 * shape.slots().size()];
        for (int gap = 0; gap < shape.slots().size(); gap++) {
            layout[2 * gap] = shape.literals().get(gap).length();
            layout[2 * gap + 1] = shape.slots().get(gap);
        }
        this.regexes = slots.stream().allMatch(slot -> slot.regex() == null) ? null : slots.stream().map(Template.Slot::regex).toArray(ValueRegex[]::new);
    }

    /** Whether the path has this shape; if so, its values are now in their slots. */
    boolean read(DecodedPath path, @Nullable Object[] values) {
        String outline = path.outline();
        int at = 0;
        int compared = 0;
        for (int i = 0; i < layout.length; i += 2) {
            if (!outline.regionMatches(at, literals, compared, layout[i])) {
                return false;
            }
            int start = at + layout[i];
            compared += layout[i];
            at = PathIndex.endOfSegment(outline, start);
            if (at == start || !take(layout[i + 1], path.text().substring(start, at), values)) {
                return false;
            }
        }
        return outline.length() - at == literals.length() - compared && outline.regionMatches(at, literals, compared, outline.length() - at);
    }

    /** Whether a URL is just this shape's plain text. */
    boolean spells(String url) {
        return ascii != null && literals.equals(url);
    }

    /**
     * Reads a URL as it stands. If its literal parts are the plain ones of this shape and its gaps are harmless,
     * decoding all of it would lead here too. False says only that it takes {@link #read} to tell.
     */
    boolean readUndecoded(String url, @Nullable Object[] values, LiteralCharacters inLiterals) {
        byte[] expected = ascii;
        // A character beyond Latin-1 becomes a '?', which neither a plain literal nor a plain gap holds.
        byte[] bytes = url.getBytes(StandardCharsets.ISO_8859_1);
        if (expected == null) {
            return false;
        }
        int at = 0;
        int compared = 0;
        for (int i = 0; i < layout.length; i += 2) {
            int start = at + layout[i];
            if (start >= bytes.length || !Arrays.equals(bytes, at, start, expected, compared, compared + layout[i])) {
                return false;
            }
            compared += layout[i];
            at = DecodedPath.endOfPlainSegment(bytes, start);
            String value = at > start ? url.substring(start, at) : null;
            if (at < 0) {
                at = PathIndex.endOfSegment(url, start);
                value = inLiterals.decodeIfNoneIsEscaped(url.substring(start, at));
            }
            if (value == null || !take(layout[i + 1], value, values)) {
                return false;
            }
        }
        return Arrays.equals(bytes, at, bytes.length, expected, compared, expected.length);
    }

    private boolean take(int slot, String value, @Nullable Object[] values) {
        values[slot] = value;
        ValueRegex regex = regexes == null ? null : regexes[slot];
        return regex == null || regex.matches(value);
    }
}
