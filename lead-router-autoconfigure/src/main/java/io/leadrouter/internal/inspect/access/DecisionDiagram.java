package io.leadrouter.internal.inspect.access;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides what an {@link Access} admits, as a binary decision diagram: equal formulas become the same node, so a rule over
 * hundreds of roles takes about as many steps. Some formulas have no small diagram, so the work has a budget. Not thread-safe.
 */
final class DecisionDiagram {
    /** The budget is spent, so the question stays open. */
    static final class TooComplex extends RuntimeException {
        TooComplex() {
            super(null, null, false, false);
        }
    }

    static final int FALSE = 0;
    static final int TRUE = 1;

    private static final int MAX_STEPS = 100_000;

    /** Also the depth of the recursion. */
    private static final int MAX_VARIABLES = 1_500;

    private record Node(int variable, int low, int high) {}

    private record Choice(int condition, int then, int otherwise) {}

    private final List<Node> nodes = new ArrayList<>(List.of(new Node(-1, FALSE, FALSE), new Node(-1, TRUE, TRUE)));
    private final Map<Node, Integer> ids = new HashMap<>();
    private final Map<Choice, Integer> chosen = new HashMap<>();
    private final Map<Access, Integer> variables = new HashMap<>();
    private int steps;

    private final int authenticated = variable(Access.AUTHENTICATED);
    private final int remembered = variable(Access.REMEMBERED);

    int of(Access access) {
        spend();
        return switch (access.kind()) {
            case ANYONE -> TRUE;
            case NOBODY -> FALSE;
            case ANONYMOUS -> not(authenticated);
            case AUTHENTICATED -> authenticated;
            case REMEMBERED -> and(authenticated, remembered);
            case FULLY_AUTHENTICATED -> and(authenticated, not(remembered));
            case AUTHORITY -> and(authenticated, variable(access));
            case CUSTOM, GUARD -> variable(access);
            case NOT -> not(of(access.operands().get(0)));
            case AND -> access.operands().stream().mapToInt(this::of).reduce(TRUE, this::and);
            case OR, HOLDERS ->
                access.operands().stream().mapToInt(this::of).reduce(FALSE, (all, one) -> choose(one, TRUE, all));
        };
    }

    int and(int first, int second) {
        return choose(second, first, FALSE);
    }

    int not(int formula) {
        return choose(formula, FALSE, TRUE);
    }

    /** A new variable stands above all earlier ones, so that adding an operand to a long row takes one step. */
    private int variable(Access leaf) {
        if (variables.size() > MAX_VARIABLES) {
            throw new TooComplex();
        }
        return node(variables.computeIfAbsent(leaf, first -> variables.size()), FALSE, TRUE);
    }

    private int node(int variable, int low, int high) {
        return low == high
                ? low
                : ids.computeIfAbsent(new Node(variable, low, high), node -> {
                    nodes.add(node);
                    return nodes.size() - 1;
                });
    }

    private int choose(int condition, int then, int otherwise) {
        if (condition == TRUE || then == otherwise) {
            return then;
        }
        if (condition == FALSE) {
            return otherwise;
        }
        Choice choice = new Choice(condition, then, otherwise);
        Integer known = chosen.get(choice);
        if (known != null) {
            return known;
        }
        spend();
        int top = Math.max(
                nodes.get(condition).variable(),
                Math.max(nodes.get(then).variable(), nodes.get(otherwise).variable()));
        int result = node(
                top,
                choose(branch(condition, top, false), branch(then, top, false), branch(otherwise, top, false)),
                choose(branch(condition, top, true), branch(then, top, true), branch(otherwise, top, true)));
        chosen.put(choice, result);
        return result;
    }

    private int branch(int formula, int variable, boolean value) {
        Node node = nodes.get(formula);
        if (node.variable() != variable) {
            return formula;
        }
        return value ? node.high() : node.low();
    }

    private void spend() {
        if (++steps > MAX_STEPS) {
            throw new TooComplex();
        }
    }
}
