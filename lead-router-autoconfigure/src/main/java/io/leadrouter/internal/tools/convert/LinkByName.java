package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The link by name that writes a hand-written URL.
 *
 * @param values its path variables, and then its query parameters
 */
record LinkByName(String target, TableRoute route, Map<String, Value> values, Value fragment) {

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

    /** Returns the names whose value is computed, and so may be one that the link refuses. */
    List<String> computedNames() {
        return values.keySet().stream()
                .filter(name -> Objects.requireNonNull(values.get(name)).isComputed())
                .toList();
    }
}
