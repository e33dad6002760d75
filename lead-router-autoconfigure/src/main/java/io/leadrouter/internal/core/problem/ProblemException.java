package io.leadrouter.internal.core.problem;

/** A mistake in a declaration, thrown by code that knows the cause but not the place. {@link ProblemCollector} adds that. */
public final class ProblemException extends RuntimeException {

    private final String text;

    private final boolean absence;

    public ProblemException(String text) {
        this(text, false);
    }

    private ProblemException(String text, boolean absence) {
        super(text, null, false, false);
        this.text = text;
        this.absence = absence;
    }

    /**
     * Returns an exception for a missing bean, or for something that a missing bean would serve. A test slice may cause
     * it.
     */
    public static ProblemException absence(String text) {
        return new ProblemException(text, true);
    }

    public boolean isAbsence() {
        return absence;
    }

    @Override
    public String getMessage() {
        return text;
    }
}
