package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares conditions with a request's inputs as text, and negotiates nothing. Spring's own conditions need the servlet API, so this
 * stands in for them where {@code Router.of} runs without it.
 */
public final class LiteralConditions implements ExampleConditions {
    @Override
    public Request request(String method, Function<RequestInput, @Nullable String> inputs) {
        return new Request() {
            @Override
            public boolean meets(Mapping mapping) {
                RouteConditions conditions = mapping.conditions();
                Map<RequestInput, String> demanded = RequestInput.demandedBy(conditions);
                return RequestInput.meetExpressions(inputs, conditions)
                        && Stream.of(RequestInput.CONTENT_TYPE, RequestInput.ACCEPT, RequestInput.VERSION)
                                .filter(demanded::containsKey)
                                .allMatch(input -> {
                                    String sent = inputs.apply(input);
                                    return sent == null
                                            ? !input.equals(RequestInput.CONTENT_TYPE)
                                            : sent.startsWith(demanded.get(input));
                                });
            }

            @Override
            public boolean prefers(Mapping later, Mapping best) {
                return false;
            }

            @Override
            public @Nullable RuntimeException versionError(Mapping mapping) {
                return null;
            }
        };
    }

    @Override
    public Comparator<Endpoint> ranking() {
        return Comparator.comparing(Endpoint::kind);
    }
}
