package io.leadrouter.internal.core.problem;

/** A mistake in a declaration, thrown by code that knows the cause but not the place. {@link ProblemCollector} adds that. */
public final class ProblemException extends RuntimeException {

    private final String text;

    public ProblemException(String text) {
        super(text, null, false, false);
        this.text = text;
    }

    @Override
    public String getMessage() {
        return text;
    }
}
