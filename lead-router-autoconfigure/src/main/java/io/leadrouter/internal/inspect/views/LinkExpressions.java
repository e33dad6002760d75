package io.leadrouter.internal.inspect.views;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the <code>@{...}</code> in a Thymeleaf expression, and works out what is known of their URLs. */
public final class LinkExpressions {

    /**
     * One link expression.
     *
     * @param offset where it starts in the expression
     * @param url with {@link LinkPath#UNKNOWN} for each part that is computed
     * @param assignedTo the name before the last top-level {@code =}, as in {@code th:attr}; else empty
     */
    public record Found(int offset, String written, String url, String assignedTo) {}

    private static final Pattern PREPROCESSED = Pattern.compile("(?s)__.*?__");

    private static final Pattern SEGMENT_VARIABLE = Pattern.compile("\\{/(\\w+)}");

    private LinkExpressions() {}

    public static List<Found> in(String written) {
        // Preprocessed parts are masked at the same length, so that offsets hold for both texts.
        String expression = written.contains("__")
                ? PREPROCESSED
                        .matcher(written)
                        .replaceAll(part -> LinkPath.ANY.repeat(part.group().length()))
                : written;
        List<Found> found = new ArrayList<>();
        // The positions of the parentheses that are still open.
        Deque<Integer> groups = new ArrayDeque<>();
        boolean inSubstitution = false;
        int assignment = 0;
        String name = "";
        for (int i = 0; i < expression.length(); i++) {
            char c = expression.charAt(i);
            if (expression.startsWith("@{", i)) {
                int end = endOf(expression, i + 1);
                if (end == expression.length()) {
                    break;
                }
                String before = expression.substring(0, i);
                String rest = expression.substring(end + 1).stripLeading();
                boolean afterValue = inSubstitution
                        ? endsInUrl(before) || before.stripTrailing().endsWith("}")
                        : followsUrl(before)
                                || groups.stream().anyMatch(open -> followsUrl(expression.substring(0, open)));
                boolean continued = inSubstitution
                        ? !rest.startsWith("|") && !rest.startsWith("'")
                        : rest.startsWith("+")
                                || groups.stream()
                                        .anyMatch(open -> expression
                                                .substring(Math.min(endOf(expression, open) + 1, expression.length()))
                                                .stripLeading()
                                                .startsWith("+"));
                String link = expression.substring(i + 2, end).strip();
                String base = withoutParameters(link);
                for (String url : urls(base)) {
                    found.add(new Found(
                            i,
                            written.substring(i, end + 1),
                            (afterValue ? LinkPath.ANY : "")
                                    + withLiteralSegments(url, link.substring(base.length()))
                                    + (continued ? LinkPath.ANY : ""),
                            name));
                }
                i = end;
            } else if (c == '|') {
                inSubstitution = !inSubstitution;
            } else if (startsValue(expression, i)) {
                i = endOf(expression, i + 1);
            } else if (!inSubstitution && c == '\'') {
                i = endOf(expression, i);
            } else if (!inSubstitution && c == '(') {
                groups.push(i);
            } else if (!inSubstitution && c == ')') {
                groups.poll();
            } else if (!inSubstitution && c == ',') {
                assignment = i + 1;
            } else if (!inSubstitution && c == '=' && assignment >= 0) {
                name = expression.substring(assignment, i).replace("'", "").strip();
                assignment = -1;
            }
        }
        return found;
    }

    /** Whether an expression ends in a {@code +} after something that may be the start of a URL. */
    private static boolean followsUrl(String expression) {
        String before = expression.stripTrailing();
        String term =
                before.endsWith("+") ? before.substring(0, before.length() - 1).stripTrailing() : "";
        return (term.endsWith("'") || term.endsWith("|"))
                ? endsInUrl(term.substring(0, term.length() - 1))
                : !term.isEmpty();
    }

    /**
     * Whether a text may end within a URL. One that ends in a quote, a bracket or a space, such as {@code url(}, does
     * not.
     */
    private static boolean endsInUrl(String text) {
        char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        return Character.isLetterOrDigit(last) || "}/-_.".indexOf(last) >= 0 || last == LinkPath.UNKNOWN;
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

    private static boolean startsValue(String text, int at) {
        return text.startsWith("{", at + 1) && "$*#".indexOf(text.charAt(at)) >= 0;
    }

    /**
     * Returns the position that closes the quote, bar, brace or parenthesis at {@code start}, or the text's length if
     * none does.
     */
    public static int endOf(String text, int start) {
        char opening = text.charAt(start);
        char closing = switch (opening) {
            case '{' -> '}';
            case '(' -> ')';
            default -> opening;
        };
        for (int i = start + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == closing) {
                return i;
            }
            if (opening == '\'') {
                i += c == '\\' ? 1 : 0;
            } else if (c == '{' || (opening != '|' && (c == '\'' || (c == '(' && opening == '(')))) {
                i = endOf(text, i);
            }
        }
        return text.length();
    }

    /** Returns the first position of a character outside all quotes and brackets, or -1. */
    public static int indexOf(String text, char wanted, int from) {
        for (int i = from; i < text.length(); i++) {
            if (text.charAt(i) == wanted) {
                return i;
            }
            if ("'|{(".indexOf(text.charAt(i)) >= 0) {
                i = endOf(text, i);
            }
        }
        return -1;
    }

    /** Returns what stands between the braces of a link expression, up to its list of parameters. */
    public static String withoutParameters(String link) {
        for (int open = indexOf(link, '(', 0); open >= 0; open = indexOf(link, '(', endOf(link, open) + 1)) {
            String base = link.substring(0, open).strip();
            if (endOf(link, open) == link.length() - 1
                    && !base.isEmpty()
                    && !base.endsWith("+")
                    && !base.endsWith(":")) {
                return base;
            }
        }
        return link;
    }

    /** Fills in each <code>{/name}</code> whose parameter is a plain word or number. */
    private static String withLiteralSegments(String url, String parameters) {
        if (!url.contains("{/")) {
            return url;
        }
        return SEGMENT_VARIABLE.matcher(url).replaceAll(variable -> {
            Matcher value = Pattern.compile("[(,]\\s*" + variable.group(1) + "\\s*=\\s*(?:(\\d+)|'(\\w+)')\\s*[,)]")
                    .matcher(parameters);
            return value.find() ? Objects.requireNonNullElse(value.group(1), value.group(2)) : variable.group();
        });
    }

    /** Returns the URLs that a link's base can give, one for each branch of a conditional. */
    private static List<String> urls(String base) {
        if (base.isEmpty() || ("'|(".indexOf(base.charAt(0)) < 0 && !startsValue(base, 0))) {
            return List.of(unquoted(base));
        }
        if (base.startsWith("(") && endOf(base, 0) == base.length() - 1) {
            return urls(base.substring(1, base.length() - 1).strip());
        }
        int question = indexOf(base, '?', 0);
        if (question < 0) {
            return List.of(concatenation(base));
        }
        int colon = indexOf(base, ':', question);
        List<String> urls = new ArrayList<>(urls(
                base.substring(question + 1, colon < 0 ? base.length() : colon).strip()));
        if (colon >= 0) {
            urls.addAll(urls(base.substring(colon + 1).strip()));
        }
        return urls;
    }

    /** Thymeleaf takes a base that is no expression as text. Where it looks like both, the rest counts as unknown. */
    private static String unquoted(String base) {
        for (int i = 0; i < base.length(); i++) {
            if ("'|+".indexOf(base.charAt(i)) >= 0 || startsValue(base, i)) {
                return base.substring(0, i).stripTrailing() + LinkPath.ANY;
            }
        }
        return base;
    }

    private static String concatenation(String expression) {
        StringBuilder url = new StringBuilder();
        for (int start = 0; start < expression.length(); ) {
            int plus = indexOf(expression, '+', start);
            int end = plus < 0 ? expression.length() : plus;
            String term = expression.substring(start, end).strip();
            boolean isText = (term.startsWith("'") || term.startsWith("|")) && endOf(term, 0) == term.length() - 1;
            if (!isText) {
                url.append(LinkPath.UNKNOWN);
            }
            for (int i = 1; isText && i < term.length() - 1; i++) {
                if (term.startsWith("|") && (startsValue(term, i) || term.startsWith("@{", i))) {
                    url.append(LinkPath.UNKNOWN);
                    i = endOf(term, i + 1);
                } else if (term.charAt(i) != '\\') {
                    url.append(term.charAt(i));
                }
            }
            start = end + 1;
        }
        return url.toString();
    }
}
