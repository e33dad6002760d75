package io.leadrouter;

/** No link routes back to the given values. The message names the route, the parameter and the cause. */
public final class LinkException extends RuntimeException {

    /** Creates the exception. */
    public LinkException(String message) {
        super(message);
    }

    /** Creates the exception with the failure behind it. */
    public LinkException(String message, Throwable cause) {
        super(message, cause);
    }
}
