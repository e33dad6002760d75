package io.leadrouter.internal.core.url;

/** A URL that the router refuses to work on. */
public final class RejectedUrlException extends RuntimeException {

    /** The status of a URL that is too long. */
    public static final int TOO_LONG = 414;

    private final int status;

    public RejectedUrlException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    /** The HTTP status that answers it. */
    public int status() {
        return status;
    }

    /** Whether a link has failed because it would be too long. */
    public static boolean isCauseOfTooLong(Exception failure) {
        return failure.getCause() instanceof RejectedUrlException rejected && rejected.status == TOO_LONG;
    }
}
