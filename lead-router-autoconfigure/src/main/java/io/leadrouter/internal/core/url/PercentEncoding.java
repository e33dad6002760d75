package io.leadrouter.internal.core.url;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Percent-encoding in UTF-8, by the set of ASCII characters that stay as they are. */
public enum PercentEncoding {
    /** A value: only the unreserved characters of RFC 3986 stay. */
    VALUE(""),
    /** A value that spans segments. */
    SPANNING_VALUE("/"),
    /** Literal text of a path. A semicolon is escaped, since it would start a matrix part. */
    LITERAL("/!$&'()*+,=:@"),
    /** A fragment, in which RFC 3986 allows more than in a value. */
    FRAGMENT("/?!$&'()*+,;=:@"),
    /** Text that is encoded already: only what no URL may hold is escaped. */
    ENCODED("/!$&'()*+,=:@;?#%[]");

    private static final String HEX = "0123456789ABCDEF";
    private static final char REPLACEMENT = 0xFFFD;

    @SuppressWarnings("ImmutableEnumChecker") // Written only by the constructor.
    private final boolean[] stays = new boolean[128];

    PercentEncoding(String alsoStay) {
        for (char c = 0; c < stays.length; c++) {
            stays[c] = Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0 || alsoStay.indexOf(c) >= 0;
        }
    }

    /**
     * Encodes the text once.
     *
     * @throws IllegalArgumentException if the text holds half of a surrogate pair, which UTF-8 cannot carry
     */
    public String encode(String text) {
        return keeps(text) ? text : escape(text);
    }

    /** Whether the text is its own encoding. */
    boolean keeps(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!stays(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean stays(int c) {
        return c < stays.length && stays[c];
    }

    private String escape(String text) {
        requireWholeCharacters(text);
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        byte[] out = new byte[bytes.length * 3];
        int length = 0;
        for (byte b : bytes) {
            if (stays(b & 0xff)) {
                out[length++] = b;
            } else {
                out[length++] = '%';
                out[length++] = (byte) HEX.charAt((b >> 4) & 15);
                out[length++] = (byte) HEX.charAt(b & 15);
            }
        }
        return new String(out, 0, length, StandardCharsets.ISO_8859_1);
    }

    private static void requireWholeCharacters(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i++))) {
                throw new IllegalArgumentException("it holds half of a surrogate pair");
            }
        }
    }

    /**
     * Decodes once. Spring's decoders replace bytes that are not UTF-8, which would give one value many spellings.
     *
     * @throws RejectedUrlException for a bad escape
     */
    public static String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        // An escape is ASCII, so the text's own characters and the escaped bytes can be decoded together.
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int length = 0;
        for (int at = 0; at < bytes.length; at++) {
            if (bytes[at] != '%') {
                bytes[length++] = bytes[at];
            } else if (at + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[at + 1])
                    && HexFormat.isHexDigit(bytes[at + 2])) {
                bytes[length++] =
                        (byte) (HexFormat.fromHexDigit(bytes[at + 1]) << 4 | HexFormat.fromHexDigit(bytes[at + 2]));
                at += 2;
            } else {
                throw new RejectedUrlException(400, "A '%' in the URL is not followed by two hex digits");
            }
        }
        String decoded = new String(bytes, 0, length, StandardCharsets.UTF_8);
        if (decoded.indexOf(REPLACEMENT) >= 0
                && !ByteBuffer.wrap(bytes, 0, length).equals(StandardCharsets.UTF_8.encode(decoded))) {
            throw new RejectedUrlException(400, "The escapes in the URL are not UTF-8");
        }
        return decoded;
    }
}
