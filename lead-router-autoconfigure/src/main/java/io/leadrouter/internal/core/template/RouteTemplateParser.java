package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.RegexAtom;
import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.PatternSyntaxException;

/** Reads templates. One parser serves one table, so that equal regexes are compiled once and equal pieces are shared. Not thread-safe. */
public final class RouteTemplateParser {

    public static final int MAX_LENGTH = 2048;
    private static final int MAX_NESTING = 16;

    /** The characters that need a backslash to stand for themselves. */
    static final String SYNTAX = "[]{}*?#\\";

    private final Map<String, VariableRegex> regexes = new HashMap<>();
    private final Map<String, TemplatePart.Variable> plainVariables = new HashMap<>();

    /** The shared literals: those without an escape that are valid at any position in a path. */
    private final Map<String, TemplatePart.Literal> plainLiterals = new HashMap<>();

    /**
     * Reads the template of a path.
     *
     * @throws ProblemException with a caret under the place
     */
    public ParsedTemplate path(String text) {
        Cursor cursor = new Cursor(text, '/');
        return new ParsedTemplate(cursor.all(), cursor.lithium);
    }

    /**
     * Reads the template of a host.
     *
     * @throws ProblemException with a caret under the place
     */
    public List<TemplatePart> host(String text) {
        return new Cursor(text.endsWith(".") ? text.substring(0, text.length() - 1) : text, '.').all();
    }

    /**
     * Compiles the regex of a {@code where}.
     *
     * @throws ProblemException with a caret under the place
     */
    public VariableRegex regex(String source) {
        return regex(source, source, 0);
    }

    public static boolean isVariableName(String name) {
        return !name.isEmpty() && endOfName(name, 0) == name.length();
    }

    /** A name is a letter, then letters, digits or underscores, all in ASCII. */
    private static int endOfName(String text, int start) {
        int end = start;
        while (end < text.length()
                && text.charAt(end) < 128
                && (Character.isLetter(text.charAt(end))
                        || (end > start && (Character.isDigit(text.charAt(end)) || text.charAt(end) == '_')))) {
            end++;
        }
        return end;
    }

    private VariableRegex regex(String source, String shownText, int offset) {
        if (source.isEmpty() || source.length() > MAX_LENGTH) {
            throw problem("A regex needs 1 to " + MAX_LENGTH + " characters.", shownText, offset);
        }
        try {
            return regexes.computeIfAbsent(source, VariableRegex::new);
        } catch (PatternSyntaxException bad) {
            throw problem("Bad regex: " + bad.getDescription() + ".", shownText, offset + Math.max(0, bad.getIndex()));
        }
    }

    private static ProblemException problem(String cause, String text, int at) {
        int from = Math.min(Math.max(0, at - 100), text.length());
        String shown = text.substring(from, Math.min(text.length(), from + 200)).replaceAll("\\p{Cntrl}", "?");
        return new ProblemException(cause + "\n" + shown + "\n" + " ".repeat(at - from) + "^");
    }

    /** Reads one template from left to right. */
    private final class Cursor {

        private final String text;
        private final char separator;
        private final List<String> names = new ArrayList<>();
        private boolean lithium;
        private int at;

        Cursor(String text, char separator) {
            this.text = text;
            this.separator = separator;
        }

        List<TemplatePart> all() {
            if (text.length() > MAX_LENGTH) {
                throw error("A template may have " + MAX_LENGTH + " characters at most.", MAX_LENGTH);
            }
            List<TemplatePart> parts = sequence(0);
            if (at < text.length()) {
                throw error("This ']' closes no group.", at);
            }
            return parts;
        }

        private List<TemplatePart> sequence(int depth) {
            List<TemplatePart> parts = new ArrayList<>();
            while (at < text.length() && text.charAt(at) != ']') {
                parts.add(
                        switch (text.charAt(at)) {
                            case '[' -> group(depth + 1);
                            case '{' -> variable();
                            default -> literal();
                        });
            }
            return parts;
        }

        private TemplatePart group(int depth) {
            int start = at++;
            if (depth > MAX_NESTING) {
                throw error("Groups may nest " + MAX_NESTING + " deep at most.", start);
            }
            List<TemplatePart> parts = sequence(depth);
            if (!skip(']')) {
                throw error("This '[' is never closed.", start);
            }
            if (parts.isEmpty()) {
                throw error("This group is empty.", start);
            }
            TemplatePart.Times times = quantifier();
            if (times.repeats() && TemplateParts.variables(parts).size() > 1) {
                throw error("A repeated group holds one variable at most.", start);
            }
            return new TemplatePart.Group(parts, times);
        }

        private TemplatePart.Times quantifier() {
            if (skip('*')) {
                return TemplatePart.Times.ANY;
            }
            return skip('+') ? TemplatePart.Times.AT_LEAST_ONCE : TemplatePart.Times.OPTIONAL;
        }

        private TemplatePart variable() {
            int start = at++;
            if (skip('*')) {
                String name = endOfName(text, at) > at ? text.substring(at, endOfName(text, at)) : "rest";
                throw error("{*" + name + "} is Spring's spelling. " + restSpelling(name), start);
            }
            lithium |= skip(':');
            String name = text.substring(at, endOfName(text, at));
            if (name.isEmpty()) {
                throw error("A variable needs a name that starts with a letter.", at);
            }
            if (names.contains(name)) {
                throw error("The variable '" + name + "' stands twice.", at);
            }
            names.add(name);
            at += name.length();
            int regexStart = skip(':') ? at : -1;
            at = regexStart < 0 ? at : endOfRegex();
            if (at == text.length()) {
                throw error(
                        regexStart < 0
                                ? "This '{' is never closed."
                                : "This '{' is never closed, or a '[' or '{' in its regex is not.",
                        start);
            }
            if (!skip('}')) {
                throw error("A variable's name holds only letters, digits and '_'.", at);
            }
            return regexStart < 0
                    ? plainVariables.computeIfAbsent(name, first -> new TemplatePart.Variable(first, null))
                    : new TemplatePart.Variable(name, regex(text.substring(regexStart, at - 1), text, regexStart));
        }

        private int endOfRegex() {
            int depth = 0;
            int end = at;
            while (end < text.length() && (text.charAt(end) != '}' || depth-- > 0)) {
                depth += text.charAt(end) == '{' ? 1 : 0;
                end = RegexAtom.end(text, end);
            }
            return end;
        }

        private TemplatePart literal() {
            int start = at;
            int end = start;
            while (end < text.length()
                    && text.charAt(end) != '['
                    && text.charAt(end) != ']'
                    && text.charAt(end) != '{') {
                end++;
            }
            String written = text.substring(start, end);
            TemplatePart.Literal known = separator == '/' ? plainLiterals.get(written) : null;
            if (known != null) {
                at = end;
                return known;
            }
            StringBuilder literal = new StringBuilder(written.length());
            while (at < text.length() && "[]{".indexOf(text.charAt(at)) < 0) {
                boolean escaped = skip('\\');
                if (escaped && (at == text.length() || (SYNTAX + "+").indexOf(text.charAt(at)) < 0)) {
                    throw error("Outside a regex, a backslash may stand only before one of " + SYNTAX + "+", at - 1);
                }
                int c = text.codePointAt(at);
                if (!escaped) {
                    checkCharacter(c);
                }
                literal.appendCodePoint(c);
                at += Character.charCount(c);
            }
            if (separator != '/') {
                return hostLiteral(literal.toString(), start);
            }
            boolean unescaped = written.indexOf('\\') < 0;
            TemplatePart.Literal read = pathLiteral(unescaped ? written : literal.toString(), start);
            // A literal that starts or ends with a dot is not shared: at either end of a template it may make a '.'
            // segment.
            if (unescaped && !written.startsWith(".") && !written.endsWith(".")) {
                plainLiterals.put(written, read);
            }
            return read;
        }

        private void checkCharacter(int c) {
            if (c == '}') {
                throw error("This '}' closes no variable.", at);
            }
            if (c == '*') {
                throw error(
                        text.startsWith("**", at)
                                ? "** is Spring's spelling. " + restSpelling("rest")
                                : "There are no wildcards. Write a variable such as {name}, or \\* for a star.",
                        at);
            }
            if (c == '?' || c == '#') {
                throw error("A template holds no query and no fragment. An optional part is written [ ... ].", at);
            }
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                throw error(
                        "A template holds no control character. In YAML's double quotes, a backslash starts one.", at);
            }
        }

        private TemplatePart.Literal pathLiteral(String literal, int start) {
            if (literal.indexOf('.') < 0 && !literal.contains("//")) {
                return new TemplatePart.Literal(literal);
            }
            String segments = (start == 0 && literal.charAt(0) != '/' ? "/" : "")
                    + literal
                    + (at == text.length() && !literal.endsWith("/") ? "/" : "");
            for (String never : List.of("//", "/./", "/../")) {
                if (segments.contains(never)) {
                    throw error(
                            "No request matches a path with an empty, '.' or '..' segment.",
                            start + segments.indexOf(never));
                }
            }
            return new TemplatePart.Literal(literal);
        }

        private TemplatePart hostLiteral(String literal, int start) {
            for (int i = 0; i < literal.length(); i++) {
                char c = literal.charAt(i);
                if (c >= 128) {
                    throw error("Write a host in ASCII, as browsers send it (xn--...).", start + i);
                }
                if ((!Character.isLetterOrDigit(c) && (text.contains("{") ? "-." : "-._").indexOf(c) < 0)
                        || literal.startsWith("..", i)) {
                    throw error(
                            "A host holds only dots and labels of letters, digits and hyphens: no scheme, port or path.",
                            start + i);
                }
            }
            return new TemplatePart.Literal(literal.toLowerCase(Locale.ROOT));
        }

        private static String restSpelling(String name) {
            return "Write {" + name + ":.*} for the rest as one value, or [/{" + name + "}]* for a list of segments.";
        }

        private boolean skip(char c) {
            boolean there = at < text.length() && text.charAt(at) == c;
            at += there ? 1 : 0;
            return there;
        }

        private ProblemException error(String cause, int position) {
            return problem(cause, text, position);
        }
    }
}
