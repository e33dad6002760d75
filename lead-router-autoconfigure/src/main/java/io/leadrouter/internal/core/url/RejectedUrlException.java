package io.leadrouter.internal.core.url;

/** A URL that the router refuses to work on. */
public final class RejectedUrlException extends RuntimeException {

    private final int status;

    public RejectedUrlException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    /** The HTTP status that answers it. */
    public int status() {
        return status;
    }
}
