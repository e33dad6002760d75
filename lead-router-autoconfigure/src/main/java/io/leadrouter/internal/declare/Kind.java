package io.leadrouter.internal.declare;

/** What an entry of {@code routes} is. */
public enum Kind {
    ROUTE("a route"),
    GROUP("a group"),
    RESOURCES("a 'resources' entry"),
    INCLUDE("an 'include' entry"),
    STRATEGY("a 'strategy' entry"),
    /** The settings under {@code scopes.NAME}. */
    SCOPE("a scope");

    private final String description;

    Kind(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return description;
    }
}
