package io.leadrouter.internal.config.model;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * All that an application declares.
 *
 * @param root a group with the global settings and all entries
 * @param scopes the definitions of scopes, each with its name under {@link EntryKey#SCOPE}
 */
public record Declarations(RouteEntry root, List<RouteEntry> scopes) {

    public Declarations() {
        this(new RouteEntry(EntryKind.GROUP, new SourceLocation("lead.router", 0)), new ArrayList<>());
    }

    public boolean isEmpty() {
        return root.isEmpty() && scopes.isEmpty();
    }

    public void defineScope(String name, RouteEntry settings) {
        scopes.add(settings.set(EntryKey.SCOPE, name, settings.place()));
    }

    public List<String> scopeNames() {
        return scopes.stream().map(Declarations::nameOf).toList();
    }

    /** The settings of a scope. An earlier definition wins key by key, so properties override Java. */
    public Optional<RouteEntry> scope(String name) {
        return scopes.stream()
                .filter(scope -> relaxed(nameOf(scope)).equals(relaxed(name)))
                .reduce(RouteEntry::over);
    }

    /**
     * Returns the name in lower case without '-' and '_', so that its spelling in an environment variable compares
     * equal.
     */
    public static String relaxed(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    private static String nameOf(RouteEntry scope) {
        return Objects.requireNonNull(scope.text(EntryKey.SCOPE)).value();
    }
}
