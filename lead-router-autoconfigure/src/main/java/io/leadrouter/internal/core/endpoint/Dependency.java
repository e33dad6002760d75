package io.leadrouter.internal.core.endpoint;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Code or state that may still turn down a request that fits an endpoint's path and conditions.
 *
 * @param text names it for people, and in lock files of format 1
 * @param conditionClass the class of a custom condition; else empty
 */
public record Dependency(Kind kind, String text, String conditionClass) {

    public enum Kind {
        /** A {@code RequestCondition} of the application's, which only a real request can try. */
        CUSTOM_CONDITION,
        /** The mapping also accepts other spellings of its patterns. It turns nothing down. */
        LENIENT_MATCHING,
        OTHER
    }

    public static final Dependency NONE = on("");
    public static final Dependency LENIENT = new Dependency(Kind.LENIENT_MATCHING, "lenient path matching", "");
    public static final Dependency FILE_EXISTS = on("the file exists");
    public static final Dependency HAS_HANDLER = on("the mapping has a handler");

    public static Dependency on(String text) {
        return new Dependency(Kind.OTHER, text, "");
    }

    public static Dependency onCondition(String className) {
        return new Dependency(Kind.CUSTOM_CONDITION, "custom condition " + className, className);
    }

    /**
     * Returns the dependency on a route's resolver and codecs.
     *
     * @param resolver its bean name, which is empty if it has none; null for a route without a resolver
     */
    public static Dependency onCode(@Nullable String resolver, Collection<String> codecs) {
        return on(Stream.concat(
                        Stream.ofNullable(resolver).map(name -> ("resolver " + name).strip()),
                        codecs.stream().sorted().map("codec "::concat))
                .collect(Collectors.joining(", ")));
    }
}
