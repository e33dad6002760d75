package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a request must meet besides its path. Empty and null accept anything. */
public record RouteConditions(
        Set<String> methods,
        @Nullable RouteTemplate host,
        @Nullable String scheme,
        List<String> consumes,
        List<String> produces) {

    public static final RouteConditions NONE = new RouteConditions(Set.of(), null, null, List.of(), List.of());

    /** Whether media types can lead a request past a route with these conditions, to one with the others. */
    public boolean mayPassOnTo(RouteConditions later) {
        return (!consumes.isEmpty()
                        && !consumes.containsAll(later.consumes.isEmpty() ? List.of("*/*") : later.consumes))
                || (!produces.isEmpty()
                        && !produces.containsAll(later.produces.isEmpty() ? List.of("*/*") : later.produces));
    }

    public boolean negotiates() {
        return !consumes.isEmpty() || !produces.isEmpty();
    }
}
