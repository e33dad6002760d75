package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.RegexAtom;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code [METHOD|METHOD...] TEMPLATE TARGET [as NAME]}. */
public final class ShortFormParser {

    private static final String FORM =
            "The short form is [METHOD|METHOD...] TEMPLATE TARGET [as NAME], such as GET /posts/{id} Posts::view as post.";

    private static final Pattern METHODS = Pattern.compile("([A-Za-z]++(?:\\s*+[|,]\\s*+[A-Za-z]++){0,20}+)\\s++");
    private static final Pattern TARGET = Pattern.compile("[^/\\[]*(::|#)[^/]*");

    private static final Pattern OPEN_SIGNATURE = Pattern.compile("[^/(]*(::|#)[^/(]*\\([^)]*");

    private ShortFormParser() {}

    /**
     * Reads one entry.
     *
     * @throws ProblemException if the text has another form
     */
    public static RouteEntry parse(String text, SourceLocation place) {
        if (text.length() > 2 * RouteTemplateParser.MAX_LENGTH) {
            throw new ProblemException(
                    "This entry is longer than " + 2 * RouteTemplateParser.MAX_LENGTH + " characters.");
        }
        RouteEntry entry = new RouteEntry(EntryKind.ROUTE, place);
        String line = text.replace('\u00a0', ' ').strip();
        Matcher methods = METHODS.matcher(line);
        boolean hasMethods = methods.lookingAt();
        List<String> words = words(hasMethods ? line.substring(methods.end()) : line);
        if (hasMethods) {
            if (isTarget(words.get(0)) && !isUpperCase(methods.group(1))) {
                // The first word was a template without its leading slash.
                words = words(line);
            } else {
                entry.add(EntryKey.METHODS, methods.group(1), place);
            }
        }
        int count = words.size();
        if (count >= 3 && words.get(count - 2).equalsIgnoreCase("as")) {
            entry.set(EntryKey.NAME, words.get(count - 1), place);
            count -= 2;
        }
        if (count == 0 || isTarget(words.get(0))) {
            throw new ProblemException("'" + line + "' has no template. " + FORM);
        }
        if (count > 2) {
            throw new ProblemException("'" + line + "' has a word too many: '" + words.get(2) + "'. " + FORM);
        }
        entry.set(EntryKey.PATH, words.get(0), place);
        return count == 2 ? entry.set(EntryKey.TO, words.get(1), place) : entry;
    }

    private static boolean isTarget(String word) {
        return !word.startsWith("/") && TARGET.matcher(word).matches();
    }

    private static boolean isUpperCase(String word) {
        return word.equals(word.toUpperCase(Locale.ROOT));
    }

    /** Splits at white space, except inside a variable, whose regex may hold some, and inside the parameter types of a target. */
    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        int depth = 0;
        int at = 0;
        boolean hasParenthesis = line.indexOf('(') >= 0;
        while (at < line.length()) {
            char c = line.charAt(at);
            if (depth == 0
                    && Character.isWhitespace(c)
                    && !(hasParenthesis
                            && OPEN_SIGNATURE.matcher(line).region(start, at).matches())) {
                words.add(line.substring(start, at));
                start = at + 1;
            }
            if (c == '{') {
                depth++;
            } else if (c == '}' && depth > 0) {
                depth--;
            }
            at = (depth > 0 && c == '[') || c == '\\' ? RegexAtom.end(line, at) : at + 1;
        }
        words.add(line.substring(start));
        words.removeIf(String::isEmpty);
        // With a brace left open, the template parser gives the better error.
        return depth == 0 ? words : List.of(line.split("\\s+", -1));
    }
}
