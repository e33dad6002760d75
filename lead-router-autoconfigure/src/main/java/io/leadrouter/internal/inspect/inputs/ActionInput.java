package io.leadrouter.internal.inspect.inputs;

import io.leadrouter.internal.core.endpoint.RequestInput;
import org.jspecify.annotations.Nullable;

/**
 * One value that Spring takes from a request for an action, or for a {@code @ModelAttribute} method that runs before it.
 *
 * @param name its name in the request
 * @param receiver the name of the Java parameter; for a model method, as in {@code findOwner.ownerId}
 */
public record ActionInput(
        Source source,
        String name,
        ValueType type,
        boolean required,
        @Nullable String defaultValue,
        String receiver) {

    public enum Source {
        PATH("path variable"),
        PARAM("parameter"),
        HEADER("header"),
        COOKIE("cookie"),
        PART("part"),
        /** A field of a form object. Spring fills it from the query, or else from the path variable of its name. */
        FIELD("field");

        private final String noun;

        Source(String noun) {
            this.noun = noun;
        }
    }

    /** Returns where a client puts the value; null for a path variable. */
    public @Nullable RequestInput inRequest() {
        return switch (source) {
            case PATH -> null;
            case PARAM, FIELD -> RequestInput.parameter(name);
            case HEADER -> RequestInput.header(name);
            case COOKIE -> new RequestInput(RequestInput.Kind.COOKIE, name);
            case PART -> new RequestInput(RequestInput.Kind.PART, name);
        };
    }

    public boolean readsPath() {
        return source == Source.PATH || source == Source.FIELD;
    }

    /** Returns the name of the model method that takes it; null if the action itself does. */
    public @Nullable String modelMethod() {
        int dot = source == Source.FIELD ? -1 : receiver.indexOf('.');
        return dot < 0 ? null : receiver.substring(0, dot);
    }

    ActionInput withType(ValueType other) {
        return new ActionInput(source, name, other, required, defaultValue, receiver);
    }

    /** Such as {@code the header 'X-Tenant'}. */
    @Override
    public String toString() {
        return "the " + source.noun + " '" + name + "'";
    }
}
