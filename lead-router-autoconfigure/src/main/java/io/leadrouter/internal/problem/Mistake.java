package io.leadrouter.internal.problem;

/** A mistake in a declaration, thrown by code that knows the cause but not the place. {@link Problems} adds that. */
public final class Mistake extends RuntimeException {

    private final String text;

    public Mistake(String text) {
        super(text, null, false, false);
        this.text = text;
    }

    @Override
    public String getMessage() {
        return text;
    }
}
