package io.leadrouter.internal.inspect.views;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/** A URL or a part of one: texts, and expressions that are computed when the page is rendered. */
public record UrlText(List<Piece> pieces) implements Branches {

    /**
     * A text, or a Thymeleaf expression.
     *
     * @param computed whether the text is an expression
     * @param raw whether its result goes into the URL without being escaped
     */
    public record Piece(String text, boolean computed, boolean raw) {}

    private static final Pattern ESCAPED =
            Pattern.compile("(?s)\\$\\{\\s*#uris\\.escape(?:QueryParam|PathSegment)(\\(.*\\))\\s*}");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{\\s*(\\w+)\\s*}");

    public static final UrlText EMPTY = new UrlText(List.of());

    public static UrlText literal(String text) {
        return EMPTY.plus(new Piece(text, false, false));
    }

    public static UrlText computed(String expression) {
        return EMPTY.plus(new Piece(expression, true, false));
    }

    /** Thymeleaf escapes a link's parameters, but nothing in its base. There an expression may do that itself, with {@code #uris}. */
    static UrlText inBase(String expression) {
        Matcher escaped = ESCAPED.matcher(expression);
        if (escaped.matches() && Brackets.encloses("(", escaped.group(1))) {
            List<String> arguments = Brackets.split(
                    escaped.group(1).substring(1, escaped.group(1).length() - 1));
            if (arguments.size() == 1) {
                return computed("${" + arguments.get(0) + "}");
            }
        }
        return EMPTY.plus(new Piece(expression, true, true));
    }

    @Override
    public List<UrlText> texts() {
        return List.of(this);
    }

    @Override
    public Branches map(Function<UrlText, Branches> change) {
        return change.apply(this);
    }

    public boolean isRaw() {
        return pieces.stream().anyMatch(Piece::raw);
    }

    public boolean isComputed() {
        return pieces.stream().anyMatch(Piece::computed);
    }

    /** Returns the name of the variable that is all of it, or null. */
    public @Nullable String variable() {
        Matcher variable = VARIABLE.matcher(pieces.size() == 1 && isRaw() ? pieces.get(0).text : "");
        return variable.matches() ? variable.group(1) : null;
    }

    public UrlText plus(Piece next) {
        List<Piece> all = new ArrayList<>(pieces);
        Piece last = CollectionUtils.lastElement(all);
        if (last != null && !last.computed && !next.computed) {
            all.set(all.size() - 1, new Piece(last.text + next.text, false, false));
        } else if (next.computed || !next.text.isEmpty()) {
            all.add(next);
        }
        return new UrlText(all);
    }

    public UrlText plus(UrlText more) {
        return more.pieces.stream().reduce(this, UrlText::plus, UrlText::plus);
    }

    /** Splits it at a character of its texts, into so many parts at most; for -1, into all. */
    public List<UrlText> split(char separator, int most) {
        List<UrlText> parts = new ArrayList<>(List.of(EMPTY));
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

    public UrlText withTexts(UnaryOperator<String> change) {
        return new UrlText(pieces.stream()
                .map(piece -> piece.computed ? piece : new Piece(change.apply(piece.text), false, false))
                .toList());
    }

    UrlText withValue(String expression, String value) {
        return pieces.stream()
                .map(piece -> piece.computed && piece.text.equals(expression) ? new Piece(value, false, false) : piece)
                .reduce(EMPTY, UrlText::plus, UrlText::plus);
    }

    /** Returns its text without the expressions. */
    public String literalText() {
        return withSample("");
    }

    /** Returns its text with a sample in the place of each expression. */
    public String withSample(String sample) {
        return pieces.stream()
                .map(piece -> piece.computed ? sample : piece.text)
                .collect(Collectors.joining());
    }
}
