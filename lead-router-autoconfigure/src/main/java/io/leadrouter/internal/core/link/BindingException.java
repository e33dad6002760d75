package io.leadrouter.internal.core.link;

/** A route cannot be filled with some values. It has no stack trace, since the next route may well take them. */
final class BindingException extends RuntimeException {

    BindingException(String cause) {
        super(cause, null, false, false);
    }
}
