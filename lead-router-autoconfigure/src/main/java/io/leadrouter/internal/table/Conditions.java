package io.leadrouter.internal.table;

import io.leadrouter.internal.template.Template;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a request must meet besides its path. Empty and null accept anything. */
public record Conditions(
        Set<String> methods,
        @Nullable Template host,
        @Nullable String scheme,
        List<String> consumes,
        List<String> produces) {

    public static final Conditions NONE = new Conditions(Set.of(), null, null, List.of(), List.of());

    /** Whether media types can lead a request past a route with these conditions, to one with the others. */
    public boolean mayPassOnTo(Conditions later) {
        return (!consumes.isEmpty()
                        && !consumes.containsAll(later.consumes.isEmpty() ? List.of("*/*") : later.consumes))
                || (!produces.isEmpty()
                        && !produces.containsAll(later.produces.isEmpty() ? List.of("*/*") : later.produces));
    }

    public boolean negotiates() {
        return !consumes.isEmpty() || !produces.isEmpty();
    }
}
