package io.leadrouter.internal.core.table;

import org.jspecify.annotations.Nullable;

/**
 * One expression of {@code params} or {@code headers}, read as Spring reads it.
 *
 * @param value null where only the presence counts
 */
public record NameValueCondition(String name, @Nullable String value, boolean negated) {

    public static NameValueCondition parse(String expression) {
        int equals = expression.indexOf('=');
        if (equals < 0) {
            boolean negated = expression.startsWith("!");
            return new NameValueCondition(negated ? expression.substring(1) : expression, null, negated);
        }
        boolean negated = equals > 0 && expression.charAt(equals - 1) == '!';
        return new NameValueCondition(
                expression.substring(0, negated ? equals - 1 : equals), expression.substring(equals + 1), negated);
    }

    /**
     * Whether a request meets the condition.
     *
     * @param given the request's value; null if it lacks the parameter or header
     */
    public boolean isMetBy(@Nullable String given) {
        return negated != (value == null ? given != null : value.equals(given));
    }
}
