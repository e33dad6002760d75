package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The syntax of a line: words, then {@code key=value} fields, with spaces between them. A text stands as it is, backslashes
 * too, unless it needs double quotes. Inside those, a backslash starts an escape as in Java.
 */
final class LockLine {

    static final String KEY = "=";

    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, List<String>> fields = new LinkedHashMap<>();

    LockLine(String... words) {
        this.words.addAll(List.of(words));
    }

    /** Null adds nothing. */
    LockLine add(String key, @Nullable Object value) {
        if (value != null) {
            fields.computeIfAbsent(key, absent -> new ArrayList<>(1)).add(value.toString());
        }
        return this;
    }

    /** Returns the line with each text changed. The function gets a value after its key, a key after {@link #KEY}, and a word after "". */
    LockLine map(BinaryOperator<String> change) {
        LockLine changed =
                new LockLine(words.stream().map(word -> change.apply("", word)).toArray(String[]::new));
        fields.forEach((key, values) ->
                values.forEach(value -> changed.add(change.apply(KEY, key), change.apply(key, value))));
        return changed;
    }

    /** Adds {@code key=true}, or nothing. */
    LockLine addFlag(String key, boolean value) {
        return add(key, value ? true : null);
    }

    LockLine addAll(String key, Collection<?> values) {
        values.forEach(value -> add(key, value));
        return this;
    }

    @Override
    public String toString() {
        StringJoiner line = new StringJoiner(" ");
        words.forEach(word -> line.add(quote(word, "\"=")));
        fields.forEach(
                (key, values) -> values.forEach(value -> line.add(quote(key, "\"=") + "=" + quote(value, "\""))));
        return line.toString();
    }

    private static String quote(String text, String special) {
        if (!text.isEmpty() && text.codePoints().allMatch(c -> isVisible(c) && special.indexOf(c) < 0)) {
            return text;
        }
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == ' ' || isVisible(c)) {
                out.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
            } else {
                for (char unit : Character.toChars(c)) {
                    out.append("\\u").append(HexFormat.of().toHexDigits(unit));
                }
            }
        });
        return out.append('"').toString();
    }

    /** Beyond ASCII, the letters of the basic plane: later JDKs know more symbols, and the file must not depend on that. */
    private static boolean isVisible(int c) {
        return c < 128 ? c > ' ' && c < 127 : c <= Character.MAX_VALUE && Character.isLetter(c);
    }

    /** @throws ProblemException if it is malformed */
    static LockLine parse(String text) {
        LockLine line = new LockLine();
        CharBuffer rest = CharBuffer.wrap(text);
        while (rest.hasRemaining()) {
            if (isBlank(rest.charAt(0))) {
                rest.get();
                continue;
            }
            String first = readText(rest, true);
            if (rest.hasRemaining() && rest.charAt(0) == '=') {
                rest.get();
                line.add(first, readText(rest, false));
            } else {
                line.words.add(first);
            }
            if (rest.hasRemaining() && !isBlank(rest.charAt(0))) {
                throw new ProblemException("A space is missing after a closing quote.");
            }
        }
        return line;
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static String readText(CharBuffer rest, boolean endsAtEquals) {
        StringBuilder text = new StringBuilder();
        if (!rest.hasRemaining() || rest.charAt(0) != '"') {
            while (rest.hasRemaining() && !isBlank(rest.charAt(0)) && !(endsAtEquals && rest.charAt(0) == '=')) {
                text.append(rest.get());
            }
            return text.toString();
        }
        rest.get();
        while (rest.hasRemaining()) {
            char c = rest.get();
            if (c == '"') {
                return text.toString();
            }
            text.append(c == '\\' ? readEscape(rest) : c);
        }
        throw new ProblemException("A quote is never closed.");
    }

    private static char readEscape(CharBuffer rest) {
        char c = rest.hasRemaining() ? rest.get() : ' ';
        if (c == '"' || c == '\\') {
            return c;
        }
        if (c != 'u' || rest.remaining() < 4 || !rest.subSequence(0, 4).chars().allMatch(HexFormat::isHexDigit)) {
            throw new ProblemException("Inside quotes, a backslash stands before \", \\, or u and four hex digits.");
        }
        char unit = (char) HexFormat.fromHexDigits(rest, 0, 4);
        rest.position(rest.position() + 4);
        return unit;
    }

    /** Removes the next word. What is taken is gone, so that {@link #checkAllTaken} finds what nobody knows. */
    String takeWord(String meaning) {
        if (words.isEmpty()) {
            throw new ProblemException("The line lacks " + meaning + ".");
        }
        return words.remove();
    }

    @Nullable
    String take(String key) {
        List<String> values = takeAll(key);
        if (values.size() > 1) {
            throw new ProblemException("'" + key + "' stands twice.");
        }
        return values.isEmpty() ? null : values.get(0);
    }

    boolean takeFlag(String key) {
        String value = take(key);
        if (value != null && !value.equals("true")) {
            throw new ProblemException("'" + key + "' is 'true' or absent, not '" + value + "'.");
        }
        return value != null;
    }

    List<String> takeAll(String key) {
        return List.copyOf(Objects.requireNonNullElse(fields.remove(key), List.of()));
    }

    List<String> keys() {
        return List.copyOf(fields.keySet());
    }

    /** Returns what follows a prefix in the keys that have it. */
    List<String> namesAfter(String prefix) {
        return fields.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()))
                .toList();
    }

    void checkAllTaken() {
        if (!words.isEmpty() || !fields.isEmpty()) {
            throw new ProblemException("Unexpected text: " + StringUtils.truncate(toString()));
        }
    }
}
