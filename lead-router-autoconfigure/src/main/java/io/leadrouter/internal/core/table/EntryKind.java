package io.leadrouter.internal.core.table;

import java.util.List;

/** What an entry of {@code routes} is. */
public enum EntryKind {
    ROUTE("a route", "path", "paths"),
    GROUP("a group", "routes"),
    RESOURCES("a 'resources' entry", "resources", "resource"),
    INCLUDE("an 'include' entry", "include"),
    STRATEGY("a 'strategy' entry", "strategy"),
    /** The settings under {@code scopes.NAME}. */
    SCOPE("a scope");

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is unmodifiable.
    private final List<String> definingKeys;

    EntryKind(String description, String... definingKeys) {
        this.description = description;
        this.definingKeys = List.of(definingKeys);
    }

    /** An entry of this kind has exactly one of these. */
    public List<String> definingKeys() {
        return definingKeys;
    }

    @Override
    public String toString() {
        return description;
    }
}
