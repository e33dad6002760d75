package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.CollectionUtils;

/** A part of a URL: texts, and expressions that are computed when the page is rendered. */
record Value(List<Piece> pieces) {

    /**
     * @param computed whether the text is an expression
     * @param raw whether its result went into the URL without being escaped
     */
    record Piece(String text, boolean computed, boolean raw) {
        Piece(String text, boolean computed) {
            this(text, computed, false);
        }
    }

    private static final Pattern ESCAPED =
            Pattern.compile("(?s)\\$\\{\\s*#uris\\.escape(?:QueryParam|PathSegment)(\\(.*\\))\\s*}");

    static final Value EMPTY = new Value(List.of());

    static Value text(String text) {
        return EMPTY.plus(new Piece(text, false));
    }

    static Value computed(String expression) {
        return EMPTY.plus(new Piece(expression, true));
    }

    /** Thymeleaf escapes a link's parameters, but nothing in its base. There an expression may do that itself, with {@code #uris}. */
    static Value inBase(String expression) {
        Matcher escaped = ESCAPED.matcher(expression);
        if (escaped.matches()
                && LinkExpressions.endOf(escaped.group(1), 0)
                        == escaped.group(1).length() - 1) {
            List<String> arguments = LinkExpressions.split(
                    escaped.group(1).substring(1, escaped.group(1).length() - 1));
            if (arguments.size() == 1) {
                return computed("${" + arguments.get(0) + "}");
            }
        }
        return EMPTY.plus(new Piece(expression, true, true));
    }

    boolean isRaw() {
        return pieces.stream().anyMatch(Piece::raw);
    }

    Value plus(Piece next) {
        List<Piece> all = new ArrayList<>(pieces);
        Piece last = CollectionUtils.lastElement(all);
        if (last != null && !last.computed && !next.computed) {
            all.set(all.size() - 1, new Piece(last.text + next.text, false));
        } else if (next.computed || !next.text.isEmpty()) {
            all.add(next);
        }
        return new Value(all);
    }

    Value plus(Value more) {
        return more.pieces.stream().reduce(this, Value::plus, Value::plus);
    }

    boolean isComputed() {
        return pieces.stream().anyMatch(Piece::computed);
    }

    /** Splits it at a character of its texts, into so many parts at most; for -1, into all. */
    List<Value> split(char separator, int most) {
        List<Value> parts = new ArrayList<>(List.of(EMPTY));
        for (Piece piece : pieces) {
            String[] texts = piece.computed
                    ? new String[] {piece.text}
                    : piece.text.split(
                            Pattern.quote(String.valueOf(separator)), most < 0 ? -1 : most - parts.size() + 1);
            for (int i = 0; i < texts.length; i++) {
                if (i > 0) {
                    parts.add(EMPTY);
                }
                parts.set(
                        parts.size() - 1,
                        parts.get(parts.size() - 1).plus(new Piece(texts[i], piece.computed, piece.raw)));
            }
        }
        return parts;
    }

    Value withTexts(UnaryOperator<String> change) {
        return new Value(pieces.stream()
                .map(piece -> piece.computed ? piece : new Piece(change.apply(piece.text), false))
                .toList());
    }

    /** Returns its text without the expressions. */
    String literalText() {
        return with("");
    }

    /** Returns its text with a sample in the place of each expression. */
    String with(String sample) {
        return pieces.stream()
                .map(piece -> piece.computed ? sample : piece.text)
                .collect(Collectors.joining());
    }

    /**
     * Returns a Thymeleaf expression that gives it.
     *
     * @throws ProblemException if two expressions meet, which Thymeleaf might add up as numbers
     */
    String expression() {
        if (!isComputed()) {
            return with("").matches("0|[1-9]\\d{0,8}") ? with("") : quoted(with(""));
        }
        if (pieces.size() == 1) {
            return pieces.get(0).text;
        }
        if (IntStream.range(1, pieces.size()).anyMatch(i -> pieces.get(i).computed && pieces.get(i - 1).computed)) {
            throw new ProblemException("Two expressions follow each other in one value.");
        }
        return pieces.stream()
                .map(piece -> piece.computed ? operand(piece.text) : quoted(piece.text))
                .collect(Collectors.joining(" + "));
    }

    static String operand(String expression) {
        int open = expression.startsWith("(") ? 0 : 1;
        return expression.matches("(?s)(\\(|[$*#]\\{).*")
                        && LinkExpressions.endOf(expression, open) == expression.length() - 1
                ? expression
                : "(" + expression + ")";
    }

    private static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
