package io.leadrouter.internal.tools.typedlinks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares generated source without what a formatter changes: white space, comments, quotes and the order of imports. */
enum SourceComparison {
    JAVA(""),
    /** TypeScript's formatters also add and remove these punctuation marks. */
    TYPESCRIPT(",;()|");

    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>//[^\\n]*+|/\\*.*?\\*/|\\uFEFF)|(?<import>(?m:^)import\\s[^;]*+;)"
                    + "|\"(?<double>(?:[^\"\\\\\\n]++|\\\\.)*+)\"|'(?<single>(?:[^'\\\\\\n]++|\\\\.)*+)'|[\\w$]++|\\S",
            Pattern.DOTALL);

    private record Token(String text, int offset) {}

    private final String ignored;

    SourceComparison(String ignored) {
        this.ignored = ignored;
    }

    /** Shows the first place where the two differ. */
    Optional<String> difference(String old, String current) {
        List<Token> was = read(old);
        List<Token> is = read(current);
        int at = 0;
        while (at < was.size()
                && at < is.size()
                && was.get(at).text().equals(is.get(at).text())) {
            at++;
        }
        if (at == was.size() && at == is.size()) {
            return Optional.empty();
        }
        int offset = at < was.size() ? was.get(at).offset() : old.length();
        long line = old.chars().limit(offset).filter(c -> c == '\n').count() + 1;
        return Optional.of("Line " + line + " has\n    " + lineOf(old, was, at) + "\nwhere the routes now give\n    "
                + lineOf(current, is, at));
    }

    /** Returns the tokens with the imports last, since a difference in the code tells more. */
    private List<Token> read(String source) {
        List<Token> tokens = new ArrayList<>();
        List<Token> imports = new ArrayList<>();
        Matcher matcher = TOKEN.matcher(source);
        while (matcher.find()) {
            String quoted = matcher.group("double") != null ? matcher.group("double") : matcher.group("single");
            if (quoted != null) {
                tokens.add(new Token(quoted, matcher.start()));
            } else if (matcher.group("import") != null) {
                imports.add(new Token(matcher.group().replaceAll("\\s", ""), matcher.start()));
            } else if (matcher.group("comment") == null && !ignored.contains(matcher.group())) {
                tokens.add(new Token(matcher.group(), matcher.start()));
            }
        }
        imports.sort(Comparator.comparing(Token::text));
        tokens.addAll(imports);
        return tokens;
    }

    private static String lineOf(String source, List<Token> tokens, int index) {
        if (index == tokens.size()) {
            return "(nothing more)";
        }
        int offset = tokens.get(index).offset();
        int end = source.indexOf('\n', offset);
        return source.substring(source.lastIndexOf('\n', offset) + 1, end < 0 ? source.length() : end)
                .strip();
    }
}
