package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A hand-written URL, taken apart. Its texts are decoded.
 *
 * @param segments those after the first slash
 */
record WrittenUrl(List<Value> segments, Map<String, Value> query, Value fragment) {

    private static final Pattern PREPROCESSED = Pattern.compile("__(.*?)__", Pattern.DOTALL);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*(\\.[A-Za-z]\\w*)*");
    private static final Pattern LITERAL = Pattern.compile("'([^'\\\\_]*(?:_[^'\\\\_]+)*)'|(0|[1-9]\\d*|true|false)");

    /**
     * Reads what stands between the braces of <code>@{...}</code>.
     *
     * @throws ProblemException with the reason why its URL is not known well enough
     */
    static WrittenUrl ofLinkExpression(String content) {
        String base = LinkExpressions.withoutParameters(content);
        String list = content.substring(base.length()).strip();
        Map<String, Value> parameters = new LinkedHashMap<>();
        for (String item :
                list.length() <= 2 ? List.<String>of() : LinkExpressions.split(list.substring(1, list.length() - 1))) {
            int equals = LinkExpressions.indexOf(item, '=', 0);
            String name = item.substring(0, Math.max(equals, 0)).strip().replaceAll("^'|'$", "");
            if (!NAME.matcher(name).matches() || parameters.containsKey(name)) {
                throw new ProblemException("A parameter has no value, a computed name, or the name of another.");
            }
            parameters.put(name, valueOf(item.substring(equals + 1).strip()));
        }
        if (base.matches("(?s).*#(?!\\{).*(?<![$*#])\\{.*")) {
            throw new ProblemException("Thymeleaf fills no placeholder in a fragment.");
        }
        Set<String> used = new HashSet<>();
        WrittenUrl url = of(base(base), name -> {
            used.add(name);
            return parameters.get(name);
        });
        parameters.forEach((name, value) -> {
            if (!used.contains(name) && url.query.put(name, orEmptyText(value)) != null) {
                throw new ProblemException("The parameter '" + name + "' stands twice.");
            }
        });
        return url;
    }

    /** Thymeleaf writes "name=" for null, where a link by name would leave the parameter out. */
    private static Value orEmptyText(Value value) {
        String expression = value.isComputed() ? value.expression() : "";
        boolean neverNull = !value.isComputed()
                || expression.matches("(?s)\\|.*\\||__.*__|\\$\\{[\\w.]+ *[-+] *\\d+}|\\$\\{[\\w.]+} *[-+] *\\d+");
        return neverNull ? value : Value.computed(Value.operand(expression) + " ?: ''");
    }

    private static Value valueOf(String expression) {
        Matcher literal = LITERAL.matcher(expression);
        return literal.matches()
                ? Value.text(Objects.requireNonNullElse(literal.group(1), literal.group(2)))
                : Value.computed(expression);
    }

    /**
     * Takes a URL apart.
     *
     * @param placeholders gives the value of a <code>{name}</code>, or null
     */
    static WrittenUrl of(Value whole, Function<String, @Nullable Value> placeholders) {
        String start = whole.with("\0");
        if (!start.startsWith("/") || start.startsWith("//")) {
            throw new ProblemException(
                    start.startsWith("\0")
                            ? "Its start is computed."
                            : "It does not start at the context path, but is relative or names a server.");
        }
        // Placeholders become pieces first, so that their values are neither split nor decoded.
        Value marked = Value.EMPTY;
        for (Value.Piece piece : whole.pieces()) {
            int at = 0;
            for (Matcher found = PLACEHOLDER.matcher(piece.computed() ? "" : piece.text());
                    found.find();
                    at = found.end()) {
                Value value = placeholders.apply(found.group(1));
                if (value == null
                        || (!value.isComputed() && !value.literalText().matches("[\\w.~ -]+"))) {
                    throw new ProblemException("The placeholder " + found.group()
                            + " has no value that a link by name would write alike.");
                }
                marked = marked.plus(Value.text(piece.text().substring(at, found.start())))
                        .plus(value.withTexts(PercentEncoding.VALUE::encode));
            }
            marked = marked.plus(new Value.Piece(piece.text().substring(at), piece.computed(), piece.raw()));
        }
        List<Value> aroundHash = marked.split('#', 2);
        List<Value> aroundMark = aroundHash.get(0).split('?', 2);
        Map<String, Value> query = new LinkedHashMap<>();
        for (Value pair :
                aroundMark.size() < 2 ? List.<Value>of() : aroundMark.get(1).split('&', -1)) {
            List<Value> halves = pair.split('=', 2);
            String name = halves.get(0).with("\0");
            if (halves.size() < 2 || !NAME.matcher(name).matches() || query.put(name, decoded(halves.get(1))) != null) {
                throw new ProblemException("A parameter has no value, a computed name, or the name of another.");
            }
        }
        return new WrittenUrl(
                aroundMark.get(0).split('/', -1).stream()
                        .skip(1)
                        .map(WrittenUrl::decoded)
                        .toList(),
                query,
                aroundHash.size() < 2 ? Value.EMPTY : decoded(aroundHash.get(1)));
    }

    /** A link by name escapes all but letters, digits and {@code -._~}, so it could spell any other text differently. */
    private static Value decoded(Value written) {
        return written.withTexts(text -> {
            try {
                String decoded = PercentEncoding.decode(text);
                if (PercentEncoding.VALUE.encode(decoded).equals(text) || text.matches("[^%+;?#\\s]*")) {
                    return decoded;
                }
            } catch (RejectedUrlException badEscape) {
                // Reported below.
            }
            throw new ProblemException("A link by name would spell '" + text + "' differently.");
        });
    }

    /** The base is a bare text, a text in quotes or bars, or a sum of those and of expressions. */
    private static Value base(String base) {
        if (base.isEmpty()
                || (base.startsWith("/") && !base.contains("'") && !base.contains("|"))
                || base.matches("(?s)[\\w.~?].*")) {
            return text(base, false);
        }
        Value sum = Value.EMPTY;
        for (int start = 0; start < base.length(); ) {
            int plus = LinkExpressions.indexOf(base, '+', start);
            String term = base.substring(start, plus < 0 ? base.length() : plus).strip();
            boolean whole = !term.isEmpty()
                    && "'|".indexOf(term.charAt(0)) >= 0
                    && LinkExpressions.endOf(term, 0) == term.length() - 1;
            if (whole && !term.contains("\\")) {
                sum = sum.plus(text(term.substring(1, term.length() - 1), term.startsWith("|")));
            } else if (!term.isEmpty() && Value.operand(term).equals(term)) {
                sum = sum.plus(Value.inBase(term));
            } else {
                throw new ProblemException(
                        "Its path depends on a condition, or on an expression that is not understood.");
            }
            start = plus < 0 ? base.length() : plus + 1;
        }
        return sum;
    }

    /** @param substitutes whether expressions in it are evaluated, as between bars. Preprocessed ones always are. */
    private static Value text(String text, boolean substitutes) {
        Value value = Value.EMPTY;
        Matcher preprocessed = PREPROCESSED.matcher(text);
        for (int at = 0; at < text.length(); at++) {
            boolean isExpression = text.startsWith("{", at + 1) && "$*#".indexOf(text.charAt(at)) >= 0;
            if (preprocessed.region(at, text.length()).lookingAt()) {
                value = value.plus(Value.inBase(preprocessed.group(1).strip()));
                at = preprocessed.end() - 1;
            } else if (isExpression && substitutes && LinkExpressions.endOf(text, at + 1) < text.length()) {
                int end = LinkExpressions.endOf(text, at + 1);
                value = value.plus(Value.inBase(text.substring(at, end + 1)));
                at = end;
            } else if (text.startsWith("${", at) || text.startsWith("@{", at)) {
                throw new ProblemException("Its path depends on an expression that is not understood.");
            } else {
                value = value.plus(Value.text(text.substring(at, at + 1)));
            }
        }
        return value;
    }

    /** Whether it looks like the URL of a file, such as a style sheet. */
    boolean namesFile() {
        return segments.get(segments.size() - 1).with("x").matches(".*\\.(?!html?$)\\w+");
    }
}
