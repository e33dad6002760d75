package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an action's parameters get from the last request of an answer. */
final class ReceivedValues {

    final ActionInputs inputs;

    /** The path variables, host variables and defaults. */
    final Map<String, List<String>> variables;

    private final Endpoint endpoint;
    private final ExampleRequest request;

    private ReceivedValues(ActionInputs inputs, Endpoint endpoint, ExampleRequest request) {
        this.inputs = inputs;
        this.endpoint = endpoint;
        this.request = request;
        this.variables = ParameterValues.of(endpoint, request.address());
    }

    /** Returns null unless the answer ends at an action whose inputs are known. */
    static @Nullable ReceivedValues of(LockedApplication application, LockedAnswer answer) {
        Endpoint end = answer.endpoint();
        ActionInputs inputs = end == null ? null : application.entryOf(end).inputs();
        return end == null || inputs == null ? null : new ReceivedValues(inputs, end, answer.request());
    }

    /** Returns the text that the request has for an input; null if it has none. */
    @Nullable
    String sent(ActionInput input) {
        RequestInput outsidePath = input.inRequest();
        String text = outsidePath == null ? null : request.inputs().get(outsidePath);
        if (text != null || !input.readsPath()) {
            return text;
        }
        List<String> items = variables.get(input.name());
        if (items != null) {
            return String.join(",", items);
        }
        // A variable that has matched nothing is an empty text to a parameter that requires it.
        return input.required() && endpoint.route().positionOf(input.name()) >= 0 ? "" : null;
    }

    boolean isFromPath(ActionInput input) {
        return input.readsPath() && variables.containsKey(input.name());
    }

    /** Returns the text that the parameter is converted from, which may be its default. */
    @Nullable
    String text(ActionInput input) {
        String sent = sent(input);
        return sent == null || sent.isEmpty() ? input.defaultValue() : sent;
    }

    /** Returns the first input for which Spring refuses the request. */
    Optional<ActionInput> refused() {
        return inputs.values().stream().filter(this::refuses).findFirst();
    }

    boolean refuses(ActionInput input) {
        String sent = sent(input);
        if (sent == null) {
            return input.required();
        }
        boolean emptyList = List.of().equals(variables.get(input.name()));
        return sent.isEmpty()
                ? input.required() && !emptyList && input.type().isRestrictive()
                : !input.type().accepts(sent);
    }

    /** Returns a path variable of which only the application's converter knows whether it is valid. */
    Optional<ActionInput> customVariable() {
        return inputs.values().stream()
                .filter(input -> input.type().isCustom() && isFromPath(input))
                .findFirst();
    }

    /** Such as {@code id=1, page=2}, by the names of the Java parameters. */
    String describe() {
        Map<String, List<String>> values = new LinkedHashMap<>();
        inputs.values()
                .forEach(input -> Optional.ofNullable(text(input))
                        .ifPresent(text -> values.put(input.receiver(), List.of(text))));
        return ParameterValues.describe(values);
    }
}
