package io.leadrouter.internal.inspect.analysis;

import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.MediaType;

/** Proposes the values of a request's inputs that are worth trying. */
final class InputValues {
    private InputValues() {}

    /** The inputs that conditions name. Spring also reads others, which no example needs to have. */
    static Set<RequestInput> namedBy(List<RouteConditions> all) {
        Set<RequestInput> inputs =
                new HashSet<>(List.of(RequestInput.CONTENT_TYPE, RequestInput.ACCEPT, RequestInput.VERSION));
        all.stream()
                .filter(RouteConditions::negotiates)
                .flatMap(RequestInput::expressionsOf)
                .forEach(entry -> inputs.add(entry.getKey()));
        return inputs;
    }

    /**
     * One value for each way in which the conditions can see an input, but for its absence. An {@code Accept} header
     * names one type, and may then take any other as a browser does.
     */
    static Set<String> of(RequestInput input, List<RouteConditions> all) {
        boolean isType = input.equals(RequestInput.ACCEPT) || input.equals(RequestInput.CONTENT_TYPE);
        Set<String> values = new LinkedHashSet<>();
        for (RouteConditions conditions : all) {
            RequestInput.expressionsOf(conditions)
                    .filter(entry -> entry.getKey().equals(input))
                    .flatMap(entry -> Stream.ofNullable(entry.getValue().value()))
                    .forEach(values::add);
            if (isType) {
                (input.equals(RequestInput.ACCEPT) ? conditions.produces() : conditions.consumes())
                        .forEach(expression -> values.add(concreteType(expression)));
            } else if (input.equals(RequestInput.VERSION) && conditions.version() != null) {
                values.add(conditions.version().replace("+", ""));
            }
        }
        if (!input.equals(RequestInput.VERSION)) {
            String other = isType ? ExampleRequest.OTHER_TYPE : "x";
            while (!values.add(other)) {
                other += "x";
            }
        }
        if (input.equals(RequestInput.ACCEPT)) {
            values.addAll(values.stream()
                    .map(type -> type + ExampleRequest.OR_ANY_TYPE)
                    .toList());
        }
        return values;
    }

    private static String concreteType(String expression) {
        MediaType type = MediaType.parseMediaType(expression.startsWith("!") ? expression.substring(1) : expression);
        return type.isWildcardType()
                ? ExampleRequest.OTHER_TYPE
                : type.toString().replace("*", "x-other");
    }
}
