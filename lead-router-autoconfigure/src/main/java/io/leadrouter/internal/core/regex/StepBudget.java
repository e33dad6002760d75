package io.leadrouter.internal.core.regex;

import io.leadrouter.internal.core.url.RejectedUrlException;

/** The work that matching one template against one URL may take. Not thread-safe. */
public final class StepBudget {

    /** A step is one character read by a regex, or one move of the template matcher. */
    private static final int STEPS = 1_000_000;

    private int left = STEPS;

    /**
     * Takes steps from the budget.
     *
     * @throws RejectedUrlException when the budget is spent: to say "no match" would hand the request to a later route
     */
    public void spend(int steps) {
        left -= steps;
        if (left < 0) {
            throw spent();
        }
    }

    static RejectedUrlException spent() {
        return new RejectedUrlException(400, "Matching the URL takes more than " + STEPS + " steps");
    }

    /** The text, charging a step for each character that is read from it. */
    CharSequence meter(String text) {
        return new CharSequence() {
            @Override
            public char charAt(int index) {
                spend(1);
                return text.charAt(index);
            }

            @Override
            public int length() {
                return text.length();
            }

            @Override
            public CharSequence subSequence(int start, int end) {
                return text.subSequence(start, end);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }
}
