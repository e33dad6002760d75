package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.problem.ProblemException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes where the format of .properties files has silently changed a value. */
final class PropertiesFileCheck {

    /**
     * Matches a backslash escape. Group 1 is set if the escape means something in a regex but nothing in a .properties
     * file, as {@code \d} does.
     */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([[a-zA-Z&&[^tnrfu]].+*?^$|()\\[\\]{}-])|.)");

    private PropertiesFileCheck() {}

    /**
     * Checks one value.
     *
     * @param written the text in the file
     * @throws ProblemException if the value is not what the writer meant
     */
    static void check(String value, String written) {
        Matcher escape = ESCAPE.matcher(written);
        while (escape.find()) {
            if (escape.group(1) != null && value.contains(escape.group(1)) && !value.contains(escape.group())) {
                throw new ProblemException("A .properties file drops the backslash of " + escape.group()
                        + ", which leaves '" + value + "'. Double it: \\" + escape.group());
            }
        }
        String meant = asUtf8(value);
        if (!meant.equals(value)) {
            throw new ProblemException("Spring Boot reads a .properties file as ISO-8859-1, which makes '" + value
                    + "' of '" + meant + "'. Write " + escaped(meant) + ", or use YAML.");
        }
    }

    /**
     * Decodes the value's bytes as UTF-8, or returns it unchanged if they are not. Real ISO-8859-1 text beyond ASCII is
     * almost never valid UTF-8.
     */
    private static String asUtf8(String value) {
        if (value.chars().anyMatch(c -> c > 0xff)) {
            return value;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(value.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException reallyLatin1) {
            return value;
        }
    }

    private static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (char c : text.replace("\\", "\\\\").toCharArray()) {
            out.append(c < 0x80 ? Character.toString(c) : String.format("\\u%04x", (int) c));
        }
        return out.toString();
    }
}
