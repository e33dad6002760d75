package io.leadrouter.internal.link;

/** A route cannot be filled with some values. It has no stack trace, since the next route may well take them. */
final class Refusal extends RuntimeException {

    Refusal(String cause) {
        super(cause, null, false, false);
    }
}
