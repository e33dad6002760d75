package io.leadrouter.internal.core.regex;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a Java regex that stand for one character: a literal, an escape, a class or the dot. What such a piece
 * accepts is asked of {@code java.util.regex} itself, so that the two cannot disagree.
 */
public final class RegexAtom {

    /** Escapes that name a character or a property, and so may treat characters beyond ASCII unevenly. */
    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7f]|\\\\[pPxuNhHvV0c]");

    private static final Pattern LONG_ESCAPE = Pattern.compile(
            "\\\\(?:[pPxN]\\{[^}]*}|[pPc].|x\\p{XDigit}{2}|u\\p{XDigit}{4}|0[0-3][0-7]{2}|0[0-7]{1,2})");

    private static final Pattern GROUP_OPENING = Pattern.compile("\\(\\?(?:[:=!>]|<[=!]|<\\w+>|[idmsuU-]+[:)])");

    /** Beyond ASCII, a piece written in ASCII treats all characters alike between these bounds. */
    private static final int[] EVEN_RANGES = {0x80, 0xE000, 0x10000};

    private static final int END = Character.MAX_CODE_POINT + 1;

    private RegexAtom() {}

    /** The index after the piece that starts at {@code start}, or the length if it is not closed. */
    public static int end(String regex, int start) {
        if (regex.startsWith("\\Q", start)) {
            int close = regex.indexOf("\\E", start);
            return close < 0 ? regex.length() : close + 2;
        }
        if (regex.charAt(start) == '\\' && start + 1 < regex.length()) {
            Matcher escape = LONG_ESCAPE.matcher(regex).region(start, regex.length());
            return escape.lookingAt() ? escape.end() : regex.offsetByCodePoints(start, 2);
        }
        return regex.charAt(start) == '[' ? endOfClass(regex, start) : regex.offsetByCodePoints(start, 1);
    }

    private static int endOfClass(String regex, int start) {
        int depth = 0;
        int at = start;
        while (at < regex.length()) {
            char c = regex.charAt(at);
            at = c == '\\' ? end(regex, at) : at + 1;
            if (c == '[') {
                depth++;
                at += regex.startsWith("^", at) ? 1 : 0;
                at += regex.startsWith("]", at) ? 1 : 0;
            } else if (c == ']' && --depth == 0) {
                break;
            }
        }
        return at;
    }

    /** Whether the regex has a quantifier such as {@code +?}, which asks for as little as possible. */
    public static boolean hasReluctantQuantifier(String regex) {
        boolean afterQuantifier = false;
        for (int at = 0; at < regex.length(); at = end(regex, at)) {
            char c = regex.charAt(at);
            if (afterQuantifier && c == '?') {
                return true;
            }
            afterQuantifier = "*+?}".indexOf(c) >= 0;
        }
        return false;
    }

    /** Whether the group that the regex starts with is all of it. */
    static boolean isOneGroup(String regex) {
        int depth = 0;
        int at = 0;
        do {
            if (regex.charAt(at) == '(') {
                depth++;
            } else if (regex.charAt(at) == ')') {
                depth--;
            }
            at = end(regex, at);
        } while (depth > 0 && at < regex.length());
        return at == regex.length();
    }

    /** Returns false only if no piece of the regex can consume the character. */
    public static boolean anyMayMatch(String regex, char c) {
        int at = 0;
        while (at < regex.length()) {
            Matcher opening = GROUP_OPENING.matcher(regex).region(at, regex.length());
            if (opening.lookingAt()) {
                at = opening.end();
                continue;
            }
            if (regex.startsWith("(?", at)) {
                return true;
            }
            String atom = regex.substring(at, end(regex, at));
            at += atom.length();
            if (atom.length() == 1 ? atom.equals(".") || atom.charAt(0) == c : mayMatch(atom, c)) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayMatch(String atom, char c) {
        try {
            return atom.startsWith("\\Q") ? atom.indexOf(c) >= 0 : Pattern.matches(atom, String.valueOf(c));
        } catch (PatternSyntaxException notWholeByItself) {
            return true;
        }
    }

    /** Returns the automaton of one piece; null if building it would mean testing every Unicode character. */
    static @Nullable Automaton automaton(String atom) {
        if (atom.codePointCount(0, atom.length()) == 1 && !atom.equals(".")) {
            return Automaton.makeString(atom);
        }
        if (BEYOND_ASCII.matcher(atom).find()) {
            return null;
        }
        Matcher matcher = Pattern.compile(atom, Pattern.DOTALL).matcher("");
        State start = new State();
        State accept = new State();
        accept.setAccept(true);
        int runStart = 0;
        boolean fits = matcher.reset("\0").matches();
        for (int next = 1; runStart < END; next = nextBound(next)) {
            boolean nextFits =
                    next < END && matcher.reset(Character.toString(next)).matches();
            // Neighbours within ASCII share a transition, since each one slows down all later steps.
            if (nextFits != fits || next >= EVEN_RANGES[0]) {
                if (fits) {
                    addRange(start, accept, runStart, next - 1);
                }
                runStart = next;
            }
            fits = nextFits;
        }
        Automaton automaton = new Automaton();
        automaton.setInitialState(start);
        automaton.restoreInvariant();
        return automaton;
    }

    private static int nextBound(int first) {
        return first < EVEN_RANGES[0]
                ? first + 1
                : Arrays.stream(EVEN_RANGES)
                        .filter(bound -> bound > first)
                        .findFirst()
                        .orElse(END);
    }

    private static void addRange(State start, State accept, int first, int last) {
        if (first > Character.MAX_VALUE) {
            State high = new State();
            start.addTransition(new Transition(Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE, high));
            high.addTransition(new Transition(Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE, accept));
        } else {
            int end = last == Character.MAX_LOW_SURROGATE ? Character.MIN_HIGH_SURROGATE - 1 : last;
            start.addTransition(new Transition((char) first, (char) end, accept));
        }
    }
}
