package io.leadrouter.internal.inspect.views;

import java.util.ArrayList;
import java.util.List;

/** Reads a Thymeleaf or SpEL expression with regard to its quotes and brackets. */
public final class Brackets {

    private static final String OPENING = "'|{([";

    private Brackets() {}

    /** Returns the position that closes the quote, bar or bracket at {@code start}, or the text's length if none does. */
    static int endOf(String text, int start) {
        char opening = text.charAt(start);
        char closing = "'|})]".charAt(OPENING.indexOf(opening));
        for (int i = start + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == closing) {
                return i;
            }
            if (opening == '\'') {
                i += c == '\\' ? 1 : 0;
            } else if (c == '{' || (opening != '|' && (c == '\'' || c == opening))) {
                i = endOf(text, i);
            }
        }
        return text.length();
    }

    /** Returns the first position of a character outside all quotes and brackets, or -1. */
    public static int indexOf(String text, char wanted, int from) {
        return indexOf(text, wanted, from, text.length());
    }

    static int indexOf(String text, char wanted, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) == wanted) {
                return i;
            }
            if (OPENING.indexOf(text.charAt(i)) >= 0) {
                i = endOf(text, i);
            }
        }
        return -1;
    }

    /** Returns the items of a comma-separated list of expressions. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        for (int comma; (comma = indexOf(list, ',', start)) >= 0; start = comma + 1) {
            items.add(list.substring(start, comma).strip());
        }
        items.add(list.substring(start).strip());
        return items;
    }

    /** Whether a whole text is one pair of brackets with what they hold, where {@code opening} is such as <code>${</code>. */
    public static boolean encloses(String opening, String text) {
        return text.startsWith(opening) && endOf(text, opening.length() - 1) == text.length() - 1;
    }
}
