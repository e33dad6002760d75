package io.leadrouter.internal.core.url;

import org.jspecify.annotations.Nullable;

/** A URL that the router refuses to work on. */
public final class RejectedUrlException extends RuntimeException {

    /** The status of a URL that is too long. */
    public static final int TOO_LONG = 414;

    private final int status;

    private final transient @Nullable QueryString expired;

    /** Refuses a genuine link, which has this query, because its time is up. */
    public RejectedUrlException(QueryString expired) {
        this(403, "The link has expired", expired);
    }

    public RejectedUrlException(int status, String reason) {
        this(status, reason, null);
    }

    private RejectedUrlException(int status, String reason, @Nullable QueryString expired) {
        super(reason, null, false, false);
        this.expired = expired;
        this.status = status;
    }

    /** Returns the signed query of an expired link; null for any other refusal. */
    public @Nullable QueryString expired() {
        return expired;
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
