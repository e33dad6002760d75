package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.regex.RegexAtom;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Spells a Java regex for JavaScript's Unicode mode, for those that have no automaton. The dialects read classes and
 * escapes differently, so each is written out as the characters that Java accepts for it.
 */
final class JavaScriptRegex {

    private static final Pattern LEADING_FLAGS = Pattern.compile("\\(\\?[iuUs]+\\)");
    private static final Pattern OPENING = Pattern.compile("\\((?:(\\?<?[=!])|\\?:|\\?<[A-Za-z]\\w*>|(?!\\?))");
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{\\d+(?:,\\d*)?})\\??");
    private static final Pattern NO_EQUIVALENT = Pattern.compile("[(*+?{]|\\\\[1-9bBAGZzRXkQE].*", Pattern.DOTALL);

    /** General categories read alike in both. Kept as they are, they do not tie an export to the JDK's Unicode version. */
    private static final String CATEGORY = "\\\\[pP]\\{[LMNPSZ][a-z]?}";

    private static final Pattern SAME_IN_BOTH =
            Pattern.compile(CATEGORY + "|\\[\\^?(?:" + CATEGORY + "|\\\\[dw]|a-z|A-Z|0-9|[A-Za-z0-9_. /'@+~])++-?]");

    /** Java's {@code $} also matches before a last line break. */
    private static final String END = "(?=(?:\\r\\n|(?<!\\r)\\n|[\\r\\u0085\\u2028\\u2029])?$)";

    private JavaScriptRegex() {}

    /**
     * Returns null for a regex with back references, boundaries, quotes, possessive or atomic matching, and flags after
     * the start.
     */
    static @Nullable String of(String regex) {
        Matcher leading = LEADING_FLAGS.matcher(regex);
        String flags = leading.lookingAt() ? leading.group() : "";
        StringBuilder out = new StringBuilder();
        Deque<String> closings = new ArrayDeque<>();
        int at = flags.length();
        while (at < regex.length()) {
            Matcher opening = OPENING.matcher(regex).region(at, regex.length());
            if (opening.lookingAt()) {
                // JavaScript lets no quantifier follow a look-around, unless a group is around it.
                out.append(opening.group(1) == null ? "(?:" : "(?:(" + opening.group(1));
                closings.push(opening.group(1) == null ? ")" : "))");
                at = opening.end();
                continue;
            }
            String atom = regex.substring(at, RegexAtom.end(regex, at));
            at += atom.length();
            String spelled = switch (atom) {
                case "|", "^" -> atom;
                case "$" -> END;
                case ")" -> closings.poll();
                default -> characters(flags, atom);
            };
            if (spelled == null) {
                return null;
            }
            out.append(spelled);
            Matcher quantifier = QUANTIFIER.matcher(regex).region(at, regex.length());
            if (!"|^$".contains(atom) && quantifier.lookingAt()) {
                out.append(quantifier.group());
                at = quantifier.end();
            }
        }
        return out.toString();
    }

    private static @Nullable String characters(String flags, String atom) {
        if (NO_EQUIVALENT.matcher(atom).matches()) {
            return null;
        }
        if (flags.isEmpty()
                && (atom.matches("\\w") || SAME_IN_BOTH.matcher(atom).matches())) {
            return atom;
        }
        try {
            return ranges(Pattern.compile(flags + atom, Pattern.DOTALL).matcher(""));
        } catch (PatternSyntaxException notWholeByItself) {
            return null;
        }
    }

    private static String ranges(Matcher matcher) {
        StringBuilder out = new StringBuilder("[");
        int first = -1;
        for (int c = 0; c <= Character.MAX_CODE_POINT + 1; c++) {
            boolean accepted = c <= Character.MAX_CODE_POINT
                    && matcher.reset(Character.toString(c)).matches();
            if (accepted && first < 0) {
                first = c;
            } else if (!accepted && first >= 0) {
                out.append(escaped(first)).append(c - 1 > first ? "-" + escaped(c - 1) : "");
                first = -1;
            }
        }
        return out.append(']').toString();
    }

    private static String escaped(int c) {
        return c < 128 && Character.isLetterOrDigit(c) ? Character.toString(c) : "\\u{" + Integer.toHexString(c) + "}";
    }
}
