package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.RouteConditions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something besides method and address that a condition or an action reads from a request.
 *
 * @param name in lower case for a header
 */
public record RequestInput(Kind kind, String name) {

    public enum Kind {
        PARAMETER,
        HEADER,
        COOKIE,
        PART,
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

    /** What a client of a mapping sends to meet its conditions. */
    public static Map<RequestInput, String> demandedBy(RouteConditions conditions) {
        Map<RequestInput, String> inputs = new LinkedHashMap<>();
        addFirstType(CONTENT_TYPE, conditions.consumes(), inputs);
        addFirstType(ACCEPT, conditions.produces(), inputs);
        if (conditions.version() != null) {
            inputs.put(VERSION, conditions.version().replace("+", ""));
        }
        expressionsOf(conditions)
                .filter(entry -> !entry.getValue().negated())
                .forEach(entry -> inputs.merge(
                        entry.getKey(),
                        Objects.requireNonNullElse(entry.getValue().value(), "x"),
                        (known, next) -> entry.getValue().value() == null ? known : next));
        return inputs;
    }

    private static void addFirstType(RequestInput input, List<String> types, Map<RequestInput, String> inputs) {
        types.stream()
                .filter(type -> !type.startsWith("!"))
                .findFirst()
                .ifPresent(type -> inputs.put(input, type.replace("*", "x")));
    }

    /** The {@code params} and the {@code headers}, each with the input that it reads. */
    public static Stream<Map.Entry<RequestInput, NameValueCondition>> expressionsOf(RouteConditions conditions) {
        return Stream.concat(
                conditions.params().stream()
                        .map(NameValueCondition::parse)
                        .map(param -> Map.entry(parameter(param.name()), param)),
                conditions.headers().stream()
                        .map(NameValueCondition::parse)
                        .map(header -> Map.entry(header(header.name()), header)));
    }

    /** Whether inputs meet the {@code params} and the {@code headers}. */
    public static boolean meetExpressions(Function<RequestInput, @Nullable String> inputs, RouteConditions conditions) {
        return expressionsOf(conditions).allMatch(entry -> entry.getValue().isMetBy(inputs.apply(entry.getKey())));
    }

    /** Whether inputs meet the {@code params}, whatever the {@code headers}. */
    static boolean meetParams(Function<RequestInput, @Nullable String> inputs, RouteConditions conditions) {
        return expressionsOf(conditions)
                .filter(entry -> entry.getKey().kind() == Kind.PARAMETER)
                .allMatch(entry -> entry.getValue().isMetBy(inputs.apply(entry.getKey())));
    }

    /** Returns the inputs for which the conditions demand one value, as {@code action=save} does. */
    public static Map<RequestInput, String> fixedBy(RouteConditions conditions) {
        Map<RequestInput, String> fixed = new HashMap<>();
        expressionsOf(conditions).forEach(entry -> {
            String value = entry.getValue().value();
            if (value != null && !entry.getValue().negated()) {
                fixed.put(entry.getKey(), value);
            }
        });
        return fixed;
    }

    /** Whether no request can have both sets of values. */
    public static boolean contradict(Map<RequestInput, String> first, Map<RequestInput, String> second) {
        return !first.isEmpty()
                && first.entrySet().stream()
                        .anyMatch(one -> !second.getOrDefault(one.getKey(), one.getValue())
                                .equals(one.getValue()));
    }

    /** Shows a value that is not in the URL, as in {@code accept: text/html} or {@code cookie theme=dark}. */
    String show(String value) {
        return switch (kind) {
            case COOKIE -> "cookie " + name + "=" + value;
            case PART -> "part " + name;
            default -> name + ": " + value;
        };
    }
}
