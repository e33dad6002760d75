package io.leadrouter.internal.url;

/** A URL that the router refuses to work on. */
public final class BadUrlException extends RuntimeException {

    private final int status;

    public BadUrlException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    /** The HTTP status that answers it. */
    public int status() {
        return status;
    }
}
