package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a route with {@code takes-over} keeps of its action's mapping annotations.
 *
 * @param conditions the route's own, and those of the annotations wherever it says nothing
 * @param pattern the annotation's pattern if the route has that path, and else the route's template
 */
record Takeover(RouteConditions conditions, String pattern) {

    /**
     * Returns null for an action without mapping annotations.
     *
     * @throws ProblemException if a condition of the annotations would be lost
     */
    static @Nullable Takeover of(
            RouteTarget.Action action, RouteTemplate path, RouteConditions own, List<Endpoint> annotated) {
        for (Endpoint mapping : annotated) {
            if (!mapping.dependsOn().isEmpty()) {
                throw new ProblemException("The route cannot take over " + action
                        + ", whose mapping depends on something that a route cannot say: " + mapping.dependsOn()
                        + ". Leave it annotated.");
            }
        }
        List<Endpoint> samePath = annotated.stream()
                .filter(mapping -> mapping.path().toString().equals(path.toString()))
                .toList();
        List<RouteConditions> merged = (samePath.isEmpty() ? annotated : samePath)
                .stream()
                        .map(mapping -> merge(own, mapping.conditions()))
                        .distinct()
                        .toList();
        if (merged.size() > 1 && !merged.contains(own)) {
            throw new ProblemException(
                    action
                            + " is mapped several times, with different conditions. Give the route the conditions of one of them.");
        }
        if (merged.isEmpty()) {
            return null;
        }
        return new Takeover(
                merged.size() > 1 ? own : merged.get(0),
                samePath.isEmpty() ? path.toString() : samePath.get(0).pattern());
    }

    private static RouteConditions merge(RouteConditions own, RouteConditions annotated) {
        return new RouteConditions(
                own.methods().isEmpty() ? annotated.methods() : own.methods(),
                own.host(),
                own.scheme(),
                own.consumes().isEmpty() ? annotated.consumes() : own.consumes(),
                own.produces().isEmpty() ? annotated.produces() : own.produces(),
                SettingParser.union(own.params(), annotated.params()),
                SettingParser.union(own.headers(), annotated.headers()),
                own.version() != null ? own.version() : annotated.version());
    }
}
