package io.leadrouter.internal.core.endpoint;

/**
 * Code or state that may still turn down a request that fits an endpoint's path and conditions.
 *
 * @param text names it for people and for the lock file
 */
public record Dependency(Kind kind, String text) {
    public enum Kind {
        /** A {@code RequestCondition} of the application's, which only a real request can try. */
        CUSTOM_CONDITION,
        /** The mapping also accepts other spellings of its patterns. It turns nothing down. */
        LENIENT_MATCHING,
        OTHER
    }

    public static final Dependency NONE = on("");

    public static Dependency on(String text) {
        return new Dependency(Kind.OTHER, text);
    }
}
