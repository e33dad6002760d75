package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.RouteTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.WebEngineContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.standard.expression.Assignation;
import org.thymeleaf.standard.expression.AssignationUtils;
import org.thymeleaf.standard.expression.StandardExpressions;

/**
 * The value of a {@code route:*} attribute: {@code target(name=expression, ...)#fragment}.
 *
 * @param target a name, an action, or an expression that gives one of those or a {@link Link}
 * @param arguments the text between the parentheses
 */
public record LinkExpression(String target, String arguments, String fragment) {

    private static final int MAX_NESTING = 64;

    /** Throws a {@link ProblemException} if the text has another form. */
    public static LinkExpression parse(String text) {
        String value = text.strip();
        checkNesting(value);
        int open = value.indexOf('(', isExpression(value) ? endOfBraces(value, 0) : 0);
        int close = value.lastIndexOf(')');
        String after = open < 0 ? "" : value.substring(close + 1).strip();
        if (value.isEmpty()
                || open == 0
                || (open > 0 && (close < open || !(after.isEmpty() || after.startsWith("#"))))) {
            throw new ProblemException("'" + value + "' is not of the form target(name=expression, ...).");
        }
        if (open < 0) {
            return withoutArguments(value);
        }
        return new LinkExpression(
                value.substring(0, open).strip(),
                value.substring(open + 1, close).strip(),
                after.isEmpty() ? "" : after.substring(1));
    }

    /** Throws a {@link ProblemException} for brackets that nest so deep that a parser would run out of stack. */
    public static void checkNesting(String expression) {
        int depth = 0;
        for (int i = 0; i < expression.length(); i++) {
            char c = expression.charAt(i);
            if ((c == '(' || c == '{' || c == '[') && ++depth > MAX_NESTING) {
                throw new ProblemException(
                        "The brackets of this link nest more than " + MAX_NESTING + " deep, which is the limit.");
            }
            if ((c == ')' || c == '}' || c == ']') && depth > 0) {
                depth--;
            }
        }
    }

    private static LinkExpression withoutArguments(String value) {
        int hash = RouteTable.indexOfFragment(value);
        if (isExpression(value)) {
            int end = endOfLeadingExpression(value);
            hash = value.startsWith("#", end + 1) ? end + 1 : -1;
        }
        return hash <= 0
                ? new LinkExpression(value, "", "")
                : new LinkExpression(value.substring(0, hash), "", value.substring(hash + 1));
    }

    private static int endOfLeadingExpression(String value) {
        return value.startsWith("|") ? value.indexOf('|', 1) : endOfBraces(value, 0);
    }

    private static boolean isExpression(String text) {
        return text.startsWith("${") || text.startsWith("*{") || text.startsWith("|");
    }

    /** Returns the position of the brace that closes the first one from {@code start} on, or the length of the text. */
    public static int endOfBraces(String text, int start) {
        int depth = 0;
        boolean quoted = false;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '\'';
            if (!quoted && c == '{') {
                depth++;
            } else if (!quoted && c == '}') {
                depth--;
            }
            if (c == '}' && depth == 0) {
                return i;
            }
        }
        return text.length();
    }

    public boolean hasLiteralTarget() {
        return !isExpression(target);
    }

    /**
     * Returns the arguments. One without a name, as in {@code show(${post})}, is an object to fill the link from, and
     * has no right side.
     */
    public List<Assignation> assignations(IExpressionContext context) {
        List<Assignation> all = arguments.isEmpty()
                ? List.of()
                : AssignationUtils.parseAssignationSequence(context, arguments, true)
                        .getAssignations();
        for (Assignation assignation : all) {
            if (assignation.getRight() == null
                    && !isExpression(assignation.getLeft().getStringRepresentation())) {
                throw new TemplateProcessingException(
                        "The argument " + assignation.getLeft().getStringRepresentation()
                                + " is neither name=expression nor ${object}.");
            }
        }
        return all;
    }

    Link evaluateTarget(IExpressionContext context, LinkGenerator links) {
        Object named = hasLiteralTarget() ? target : evaluate(context, target);
        if (named == null) {
            throw new LinkException("No link: the target " + target + " is null.");
        }
        return named instanceof Link given ? given : links.to(named.toString());
    }

    Link evaluate(IExpressionContext context, LinkGenerator links) {
        Link link = evaluateTarget(context, links);
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        for (Assignation assignation : assignations(context)) {
            if (assignation.getRight() == null) {
                link = link.from(assignation.getLeft().execute(context));
                continue;
            }
            String name = String.valueOf(assignation.getLeft().execute(context));
            Object value = assignation.getRight().execute(context);
            if (value instanceof WebEngineContext.RequestParameterValues sent && sent.size() == 1) {
                // A request parameter with one value stands for that text, not for a list of one.
                value = sent.get(0);
            }
            // As in @{...}, a name that stands twice gives a list.
            params.put(name, params.containsKey(name) ? concat(params.get(name), value) : value);
        }
        link = params.isEmpty() ? link : link.with(params);
        if (fragment.isEmpty()) {
            return link;
        }
        return link.fragment(isExpression(fragment) ? Objects.toString(evaluate(context, fragment), "") : fragment);
    }

    private static List<?> concat(@Nullable Object first, @Nullable Object second) {
        return Stream.of(first, second)
                .flatMap(item -> item instanceof Collection<?> items ? items.stream() : Stream.ofNullable(item))
                .toList();
    }

    static @Nullable Object evaluate(IExpressionContext context, String expression) {
        return StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, expression)
                .execute(context);
    }

    /**
     * Whether the value is surely a link, and not what a script keeps in its own {@code data-route-*} attribute. This
     * assumes that the application has routes.
     */
    public boolean looksLikeLink() {
        return !hasLiteralTarget() || arguments.contains("=") || isExpression(arguments) || target.contains("::");
    }
}
