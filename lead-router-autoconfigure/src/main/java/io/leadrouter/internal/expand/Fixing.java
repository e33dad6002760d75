package io.leadrouter.internal.expand;

import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Parts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a variable into a fixed parameter, as conventions and {@code paths} do for each value that they know. */
final class Fixing {

    private Fixing() {}

    /**
     * The route for one value: the variable becomes literal text, which stays optional only for the variable's default.
     * Empty if the variable's regex refuses the value.
     */
    static Optional<Draft> fix(Draft draft, String name, String value) {
        boolean refused = Parts.variables(draft.path()).stream()
                .anyMatch(variable -> variable.name().equals(name)
                        && variable.regex() != null
                        && !variable.regex().matches(value));
        if (refused) {
            return Optional.empty();
        }
        List<Part> path = value.equals(draft.defaults().get(name)) ? draft.path() : Parts.require(draft.path(), name);
        Map<String, Object> defaults = new LinkedHashMap<>(draft.defaults());
        defaults.put(name, value);
        return Optional.of(draft.with(
                Parts.replaceVariables(
                        path, variable -> variable.name().equals(name) ? new Part.Literal(value) : variable),
                defaults));
    }
}
