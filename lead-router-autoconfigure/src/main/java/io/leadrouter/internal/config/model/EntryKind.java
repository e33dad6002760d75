package io.leadrouter.internal.config.model;

/** What an entry of {@code routes} is. */
public enum EntryKind {
    ROUTE("a route"),
    GROUP("a group"),
    RESOURCES("a 'resources' entry"),
    INCLUDE("an 'include' entry"),
    STRATEGY("a 'strategy' entry"),
    /** The settings under {@code scopes.NAME}. */
    SCOPE("a scope");

    private final String description;

    EntryKind(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return description;
    }
}
