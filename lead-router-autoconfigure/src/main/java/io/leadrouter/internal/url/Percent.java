package io.leadrouter.internal.url;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Percent-encoding in UTF-8, by the set of ASCII characters that stay as they are. */
public enum Percent {
    /** A value: only the unreserved characters of RFC 3986 stay. */
    VALUE(""),
    /** A value that spans segments. */
    SPANNING_VALUE("/"),
    /** Literal text of a path. A semicolon is escaped, since it would start a matrix part. */
    LITERAL("/!$&'()*+,=:@"),
    /** Text that is encoded already: only what no URL may hold is escaped. */
    ENCODED("/!$&'()*+,=:@;?#%[]");

    private static final String HEX = "0123456789ABCDEF";

    @SuppressWarnings("ImmutableEnumChecker") // Written only by the constructor.
    private final boolean[] stays = new boolean[128];

    Percent(String alsoStay) {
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
        for (int i = 0; i < text.length(); i++) {
            if (!stays(text.charAt(i))) {
                return encodeFrom(text, i);
            }
        }
        return text;
    }

    private boolean stays(int c) {
        return c < stays.length && stays[c];
    }

    private String encodeFrom(String text, int start) {
        StringBuilder out = new StringBuilder(text.length() + 16).append(text, 0, start);
        int i = start;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (stays(c)) {
                out.append((char) c);
            } else if (Character.getType(c) == Character.SURROGATE) {
                throw new IllegalArgumentException("it holds half of a surrogate pair");
            } else {
                for (byte b : Character.toString(c).getBytes(StandardCharsets.UTF_8)) {
                    out.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
                }
            }
        }
        return out.toString();
    }

    /**
     * Decodes once. Spring's decoders replace bytes that are not UTF-8, which would give one value many spellings.
     *
     * @throws BadUrlException for a bad escape
     */
    public static String decode(String text) {
        int i = text.indexOf('%');
        if (i < 0) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length()).append(text, 0, i);
        ByteBuffer bytes = ByteBuffer.allocate(text.length() / 3);
        while (i < text.length()) {
            if (text.charAt(i) != '%') {
                out.append(text.charAt(i++));
                continue;
            }
            bytes.clear();
            for (; i < text.length() && text.charAt(i) == '%'; i += 3) {
                if (i + 2 >= text.length()
                        || !HexFormat.isHexDigit(text.charAt(i + 1))
                        || !HexFormat.isHexDigit(text.charAt(i + 2))) {
                    throw new BadUrlException(400, "A '%' in the URL is not followed by two hex digits");
                }
                bytes.put((byte) HexFormat.fromHexDigits(text, i + 1, i + 3));
            }
            try {
                out.append(StandardCharsets.UTF_8.newDecoder().decode(bytes.flip()));
            } catch (CharacterCodingException notUtf8) {
                throw new BadUrlException(400, "The escapes in the URL are not UTF-8");
            }
        }
        return out.toString();
    }
}
