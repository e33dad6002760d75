package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The characters that occur in the literal text of a table's shapes. An escape of any other character, such as
 * {@code %20}, cannot be part of a literal. For a URL with only such escapes, the index finds the same candidates
 * without decoding it.
 */
final class LiteralCharacters {

    private final BitSet characters = new BitSet();

    LiteralCharacters() {
        // The slash and the dot give a path its structure, even if no literal has them.
        add("/.");
    }

    void add(String literal) {
        for (int i = 0; i < literal.length(); i++) {
            characters.set(literal.charAt(i));
        }
    }

    /**
     * Decodes a segment. Returns null if it escapes one of these characters or is more than a value: if it starts with a
     * dot, or has a matrix part, a query or a fragment.
     *
     * @throws RejectedUrlException for a bad escape
     */
    @Nullable
    String decodeIfNoneIsEscaped(String segment) {
        int unescaped = 0;
        for (int at = 0; at < segment.length(); at++) {
            char c = segment.charAt(at);
            if (c == ';' || c == '?' || c == '#' || (c == '.' && at == 0)) {
                return null;
            }
            unescaped += c != '%' && characters.get(c) ? 1 : 0;
            at += c == '%' ? 2 : 0;
        }
        String value = PercentEncoding.decode(segment);
        for (int at = 0; at < value.length(); at++) {
            unescaped -= characters.get(value.charAt(at)) ? 1 : 0;
        }
        return unescaped == 0 ? value : null;
    }
}
