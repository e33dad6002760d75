package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import java.util.Comparator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Spring's conditions with the API versioning of one side of a comparison.
 *
 * @param seesVersion false if old clients send their version where this side does not look for it
 */
record LockedConditions(SpringConditions spring, VersionRules rules, boolean seesVersion) implements ExampleConditions {

    LockedConditions(VersionRules rules, boolean seesVersion) {
        this(SpringConditions.withDefaultVersion(rules.defaultVersion()), rules, seesVersion);
    }

    @Override
    public Request request(String method, Function<RequestInput, @Nullable String> inputs) {
        if (!rules.sources().isEmpty() && seesVersion) {
            // A comparison tries only the inputs that are read, and Spring checks the version for every mapping.
            String unused = inputs.apply(RequestInput.VERSION);
        }
        return spring.request(
                method, input -> seesVersion || !input.equals(RequestInput.VERSION) ? inputs.apply(input) : null);
    }

    @Override
    public Comparator<Endpoint> ranking() {
        return spring.ranking();
    }

    boolean acceptsVersionOf(ExampleRequest request) {
        return rules.accepts(seesVersion ? request.inputs().get(RequestInput.VERSION) : null);
    }
}
