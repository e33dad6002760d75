package io.leadrouter.internal.inspect.inputs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that an action takes from a request at one endpoint, apart from the body. */
public record ActionInputs(List<ActionInput> values, Set<Reads> reads) {

    /** What code reads beyond the listed values. */
    public enum Reads {
        /** All path variables by their names, as a {@code @PathVariable Map} or a {@code RouteMatch} does. */
        VARIABLES,
        /** Anything, as the request itself, a custom argument resolver or middleware can. */
        REQUEST
    }

    /** Returns the types of the path variables that refuse some texts, by the name of the variable. */
    public Map<String, ValueType> restrictedVariables() {
        Map<String, ValueType> types = new LinkedHashMap<>();
        values.stream()
                .filter(input -> input.readsPath() && input.type().isRestrictive())
                .forEach(input -> types.putIfAbsent(input.name(), input.type()));
        return types;
    }
}
