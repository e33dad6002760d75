package io.leadrouter.internal.inspect.views;

import io.leadrouter.internal.mvc.thymeleaf.LinkExpression;
import io.leadrouter.internal.mvc.thymeleaf.RouteDialect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** Finds the calls of {@code #routes} in a Thymeleaf expression, from SpEL's syntax tree. Nothing is evaluated. */
final class RoutesCallFinder {

    private static final String VARIABLE = "#" + RouteDialect.OBJECT;

    private RoutesCallFinder() {}

    static List<RouteLink> in(String expression) {
        List<RouteLink> links = new ArrayList<>();
        boolean quoted = false;
        boolean substituting = false;
        int at = expression.contains(VARIABLE) ? 0 : expression.length();
        if (at == 0) {
            LinkExpression.checkNesting(expression);
        }
        while (at < expression.length()) {
            char c = expression.charAt(at);
            if (!quoted && (expression.startsWith("${", at) || expression.startsWith("*{", at))) {
                int end = LinkExpression.endOfBraces(expression, at);
                parse(expression.substring(at + 2, end), links);
                at = end;
            } else if (c == '\\') {
                at++;
            } else {
                quoted ^= c == '\'' && !substituting;
                substituting ^= c == '|' && !quoted;
            }
            at++;
        }
        return links;
    }

    private static void parse(String spel, List<RouteLink> links) {
        try {
            if (spel.contains(VARIABLE)) {
                collect(new SpelExpressionParser().parseRaw(spel).getAST(), links);
            }
        } catch (ExpressionException | IllegalStateException notYetSpel) {
            // The text is not valid SpEL now, but Thymeleaf's preprocessing may still make it so.
        }
    }

    private static void collect(SpelNode node, List<RouteLink> links) {
        if (node instanceof CompoundExpression
                && node.getChild(0) instanceof VariableReference variable
                && variable.toStringAST().equals(VARIABLE)
                && node.getChild(1) instanceof MethodReference call
                && call.getChildCount() > 0) {
            String target = literal(call.getChild(0));
            if (target != null) {
                switch (call.getName()) {
                    case "path", "url" ->
                        links.add(new RouteLink(
                                target, call.getChildCount() == 1 ? Set.of() : keys(call.getChild(1)), false));
                    case "to" -> links.add(new RouteLink(target, givenInChain(node), false));
                    case "current" -> links.add(new RouteLink(target, null, true));
                    default -> {}
                }
            }
        }
        for (int i = 0; i < node.getChildCount(); i++) {
            collect(node.getChild(i), links);
        }
    }

    /**
     * Returns the parameter names in a chain such as {@code to('a').with('id', 1).path()}, or null if they are unknown.
     * A chain without {@code path()} or {@code url()} may get more elsewhere.
     */
    private static @Nullable Set<String> givenInChain(SpelNode chain) {
        Set<String> given = new HashSet<>();
        for (int i = 2; i < chain.getChildCount() && chain.getChild(i) instanceof MethodReference call; i++) {
            if (call.getName().equals("path") || call.getName().equals("url")) {
                return given;
            }
            if (call.getName().equals("from") || call.getName().equals("origin")) {
                return null;
            }
            if ((call.getName().equals("with") || call.getName().equals("query")) && call.getChildCount() > 0) {
                String name = literal(call.getChild(0));
                Set<String> names = name != null ? Set.of(name) : keys(call.getChild(0));
                if (names == null) {
                    return null;
                }
                given.addAll(names);
            }
        }
        return null;
    }

    private static @Nullable Set<String> keys(SpelNode map) {
        if (!(map instanceof InlineMap)) {
            return null;
        }
        Set<String> keys = new HashSet<>();
        for (int i = 0; i < map.getChildCount(); i += 2) {
            String key = map.getChild(i) instanceof PropertyOrFieldReference word
                    ? word.getName()
                    : literal(map.getChild(i));
            if (key == null) {
                return null;
            }
            keys.add(key);
        }
        return keys;
    }

    /**
     * Returns the text of a string literal, or null for any other node and for text that Thymeleaf's preprocessing
     * changes.
     */
    private static @Nullable String literal(SpelNode node) {
        return node instanceof StringLiteral literal
                        && literal.getLiteralValue().getValue() instanceof String text
                        && !text.matches("(?s).*__.*__.*")
                ? text
                : null;
    }
}
