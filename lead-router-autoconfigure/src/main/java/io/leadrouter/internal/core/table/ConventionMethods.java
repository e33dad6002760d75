package io.leadrouter.internal.core.table;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps a convention route from letting a GET change data, which would also skip the CSRF check. */
public final class ConventionMethods {
    private static final Map<String, List<String>> OF_RESOURCE =
            Map.of("create", List.of("POST"), "update", List.of("PATCH", "PUT"), "delete", List.of("DELETE"));

    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    private ConventionMethods() {}

    /** Returns the methods of an action under a convention route that declares these; null if none is left for it. */
    public static @Nullable Set<String> of(String action, Set<String> declared) {
        List<String> own = OF_RESOURCE.get(action);
        if (own == null) {
            return declared;
        }
        Set<String> methods = new LinkedHashSet<>(declared.isEmpty() ? own : declared);
        methods.removeAll(SAFE);
        return methods.isEmpty() ? null : Collections.unmodifiableSet(methods);
    }
}
