package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.views.Brackets;
import io.leadrouter.internal.inspect.views.Concatenations;
import io.leadrouter.internal.inspect.views.UrlText;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the value of a link's parameter as an expression. */
final class Expressions {

    /** The end of an expression that gives an empty text for null. */
    static final String OR_EMPTY = " ?: ''";

    /** What Thymeleaf allows in the parameters of <code>@{...}</code>, but not in an attribute's own expression. */
    private static final Pattern RESTRICTED =
            Pattern.compile("(?<![\\w.])(param\\b|T\\(|new |@\\w|#(ctx|vars|root|this)\\b)");

    private static final Pattern SIMPLE = Pattern.compile("#?[\\w.]+(\\(\\))?(\\??\\.\\w+(\\(\\))?)*");

    private Expressions() {}

    /**
     * Returns a Thymeleaf expression that gives a value.
     *
     * @throws ProblemException if two expressions meet, which Thymeleaf might add up as numbers
     */
    static String inThymeleaf(UrlText value) {
        return sum(
                value,
                text -> "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'",
                each -> value.pieces().size() == 1 ? each : operand(each));
    }

    /** @throws ProblemException if no SpEL expression is known to give the same */
    static String inSpel(UrlText value) {
        if (value.literalText().matches("(?s).*[{}].*")) {
            throw new ProblemException("A brace in a text would end Thymeleaf's expression.");
        }
        // SpEL's + would format a date or a number for the locale, where Thymeleaf writes toString().
        return sum(
                value,
                text -> "'" + text.replace("'", "''") + "'",
                each -> value.pieces().size() == 1 ? spelOf(each) : "#strings.toString(" + spelOf(each) + ")");
    }

    private static String sum(UrlText value, UnaryOperator<String> literal, UnaryOperator<String> computed) {
        List<UrlText.Piece> pieces = value.pieces();
        if (!value.isComputed()) {
            String text = value.literalText();
            return text.matches("0|[1-9]\\d{0,8}") ? text : literal.apply(text);
        }
        if (IntStream.range(1, pieces.size())
                .anyMatch(i -> pieces.get(i).computed() && pieces.get(i - 1).computed())) {
            throw new ProblemException("Two expressions follow each other in one value.");
        }
        return pieces.stream()
                .map(piece -> (piece.computed() ? computed : literal).apply(piece.text()))
                .collect(Collectors.joining(" + "));
    }

    /** Whether an expression reads something's id, as <code>${owner.id}</code> and <code>${owner.getId()}</code> do. */
    static boolean isId(String expression) {
        return expression.matches("[$*]\\{([\\w.()]*\\.)?(id|\\w+Id)(\\(\\))?}( \\?: '')?");
    }

    /** Puts a Thymeleaf expression in parentheses, unless it is one operand already. */
    static String operand(String expression) {
        return Stream.of("(", "${", "*{", "#{").anyMatch(opening -> Brackets.encloses(opening, expression))
                ? expression
                : "(" + expression + ")";
    }

    private static String spelOperand(String spel) {
        return SIMPLE.matcher(spel).matches() ? spel : "(" + spel + ")";
    }

    private static String spelOf(String expression) {
        if (expression.endsWith(OR_EMPTY)) {
            return spelOperand(spelOf(expression.substring(0, expression.length() - OR_EMPTY.length()))) + OR_EMPTY;
        }
        if (RESTRICTED.matcher(expression.replaceAll("'[^']*'", "''")).find()) {
            throw new ProblemException("Thymeleaf does not allow " + expression
                    + " in a call of #routes. Give it to a variable with th:with.");
        }
        if (Brackets.encloses("${", expression) && !expression.startsWith("${{")) {
            return expression.substring(2, expression.length() - 1).strip();
        }
        if (expression.matches("\\*\\{\\w[\\w.]*}")) {
            return "#object." + expression.substring(2, expression.length() - 1);
        }
        if (expression.matches("[a-zA-Z][\\w.-]*") && !expression.equals("null")) {
            return "'" + expression + "'";
        }
        if (!expression.contains("#uris.")
                && Concatenations.of(expression) instanceof UrlText parts
                && parts.pieces().stream()
                        .noneMatch(piece -> piece.computed() && piece.text().equals(expression))) {
            return inSpel(parts);
        }
        throw new ProblemException("#routes takes SpEL, and " + expression
                + " is Thymeleaf's own syntax. Give it to a variable with th:with.");
    }
}
