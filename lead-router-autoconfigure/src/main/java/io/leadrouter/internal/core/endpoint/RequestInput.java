package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Something besides method and address that a condition reads from a request.
 *
 * @param name in lower case for a header
 */
public record RequestInput(Kind kind, String name) {

    public enum Kind {
        PARAMETER,
        HEADER,
        API_VERSION
    }

    public static final RequestInput CONTENT_TYPE = header("Content-Type");
    public static final RequestInput ACCEPT = header("Accept");
    public static final RequestInput VERSION = new RequestInput(Kind.API_VERSION, "API version");

    public static RequestInput parameter(String name) {
        return new RequestInput(Kind.PARAMETER, name);
    }

    public static RequestInput header(String name) {
        return new RequestInput(Kind.HEADER, name.toLowerCase(Locale.ROOT));
    }

    /** The inputs that some conditions demand a certain value of. */
    public static Map<RequestInput, String> fixedBy(RouteConditions conditions) {
        Map<RequestInput, String> fixed = new HashMap<>();
        addFixed(conditions.params(), RequestInput::parameter, fixed);
        addFixed(conditions.headers(), RequestInput::header, fixed);
        return fixed;
    }

    private static void addFixed(
            List<String> expressions, Function<String, RequestInput> input, Map<RequestInput, String> fixed) {
        for (String expression : expressions) {
            NameValueCondition condition = NameValueCondition.parse(expression);
            if (!condition.negated() && condition.value() != null) {
                fixed.put(input.apply(condition.name()), condition.value());
            }
        }
    }

    /** Whether no request can have both sets of values. */
    public static boolean contradict(Map<RequestInput, String> first, Map<RequestInput, String> second) {
        return !first.isEmpty()
                && first.entrySet().stream()
                        .anyMatch(one -> !second.getOrDefault(one.getKey(), one.getValue())
                                .equals(one.getValue()));
    }
}
