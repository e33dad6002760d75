package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The link by name that writes a hand-written URL.
 *
 * @param values its path variables, and then its query parameters
 * @param needNoEscaping the names whose values the action takes as a number, a UUID, an enum or a date
 */
record LinkByName(
        String target, TableRoute route, Map<String, Value> values, Value fragment, Set<String> needNoEscaping) {

    /** Returns the value of a {@code route:href}. */
    String expression() {
        String arguments = values.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue().expression())
                .collect(Collectors.joining(", "));
        String after = "";
        if (!fragment.pieces().isEmpty()) {
            boolean simple = fragment.pieces().stream()
                    .allMatch(piece -> piece.computed()
                            ? piece.text().startsWith("${")
                                    && Value.operand(piece.text()).equals(piece.text())
                            : piece.text().matches("[\\w.~-]+"));
            if (!simple) {
                throw new ProblemException("Its fragment is more than words and ${...}.");
            }
            String text = fragment.pieces().stream().map(Value.Piece::text).collect(Collectors.joining());
            after = "#" + (fragment.isComputed() && fragment.pieces().size() > 1 ? "|" + text + "|" : text);
        }
        return target + (arguments.isEmpty() ? "" : "(" + arguments + ")") + after;
    }

    /**
     * Refuses values that a link by name would treat otherwise than Thymeleaf has.
     *
     * @throws ProblemException with the replacement, for the developer to judge
     */
    void checkValues(String attribute) {
        values.forEach((name, value) -> {
            String doubt = null;
            if (value.isRaw() && !(value.pieces().size() == 1 && needNoEscaping.contains(name))) {
                doubt = "'" + name + "' goes into the URL as it is, and may be escaped already. If it is plain text";
            } else if (route.positionOf(name) >= 0
                    && value.isComputed()
                    && value.expression().contains("?.")) {
                doubt = "'" + name + "' may be null, for which no link by name can be written. If it never is";
            }
            if (doubt != null) {
                throw new ProblemException(doubt + ", write " + attribute + "=\"" + expression() + "\".");
            }
        });
    }
}
