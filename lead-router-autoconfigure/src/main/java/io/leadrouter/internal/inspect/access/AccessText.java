package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.problem.ProblemException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Writes an {@link Access} as text, and reads it back. An authority that could be taken for anything else stands in single quotes.
 * Lock files keep the exact form.
 */
public final class AccessText {

    private static final String WORD = "[\\w:./*@-]+";
    private static final Pattern TOKEN =
            Pattern.compile(" *(custom(?:\\([a-z]+\\))?#[0-9a-f]{8}|(?:middleware|interceptor)\\([^()\\s]+\\)|" + WORD
                    + "|'(?:[^']|'')*+'|[()])");
    private static final Set<String> OPERATORS = Set.of("and", "or", "not", "custom");
    private static final int MAX_DEPTH = 200;

    private final String text;
    private final Deque<String> tokens = new ArrayDeque<>();

    private int depth;

    private AccessText(String text) {
        this.text = text;
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw malformed();
            }
            tokens.add(token.group(1));
        }
    }

    static String readable(Access access) {
        return write(access, false);
    }

    /** With the fingerprint of each custom rule. */
    public static String exact(Access access) {
        return write(access, true);
    }

    private static String write(Access access, boolean exact) {
        Function<Access, String> operand =
                part -> part.operands().size() > 1 ? "(" + write(part, exact) + ")" : write(part, exact);
        String name = access.name();
        return switch (access.kind()) {
            case AUTHORITY ->
                name.matches(WORD)
                                && !OPERATORS.contains(name)
                                && !name.equals(Access.SIGNATURE.name())
                                && wordOf(name) == null
                        ? name
                        : "'" + name.replace("'", "''") + "'";
            case CUSTOM -> "custom" + (exact ? name : name.substring(0, name.indexOf('#')));
            case GUARD -> name;
            case HOLDERS ->
                exact
                        ? write(new Access(Access.Kind.OR, "", access.operands()), true)
                        : write(Access.authority(name), false) + " or "
                                + (access.operands().size() - 1) + " roles above it";
            case NOT -> "not " + operand.apply(access.operands().get(0));
            case AND, OR ->
                access.operands().stream()
                        .map(operand)
                        .distinct()
                        .collect(Collectors.joining(" " + spell(access.kind()) + " "));
            default -> spell(access.kind());
        };
    }

    private static String spell(Access.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static @Nullable Access wordOf(String token) {
        return Access.WORDS.stream()
                .filter(word -> spell(word.kind()).equals(token))
                .findFirst()
                .orElse(null);
    }

    /**
     * Reads the exact form.
     *
     * @throws ProblemException if the text is not one that {@link #exact} could write
     */
    public static Access parse(String text) {
        AccessText parser = new AccessText(text);
        Access access = parser.alternatives();
        if (!parser.tokens.isEmpty()) {
            throw parser.malformed();
        }
        return access;
    }

    private Access alternatives() {
        return Access.anyOf(row("or", () -> Access.allOf(row("and", this::operand))));
    }

    private List<Access> row(String operator, Supplier<Access> item) {
        List<Access> items = new ArrayList<>(List.of(item.get()));
        while (operator.equals(tokens.peek())) {
            tokens.remove();
            items.add(item.get());
        }
        return items;
    }

    private Access operand() {
        if (++depth > MAX_DEPTH) {
            throw new ProblemException("The access nests more than " + MAX_DEPTH + " deep, which is the limit.");
        }
        Access operand = nextOperand();
        depth--;
        return operand;
    }

    private Access nextOperand() {
        String token = Objects.toString(tokens.poll(), ")");
        if (token.equals("not")) {
            return operand().negate();
        }
        if (token.equals("(")) {
            Access inner = alternatives();
            if (!")".equals(tokens.poll())) {
                throw malformed();
            }
            return inner;
        }
        if (token.equals(")") || OPERATORS.contains(token)) {
            throw malformed();
        }
        if (token.startsWith("'")) {
            return Access.authority(token.substring(1, token.length() - 1).replace("''", "'"));
        }
        if (token.endsWith(")")) {
            return new Access(Access.Kind.GUARD, token, List.of());
        }
        return token.contains("#")
                ? new Access(Access.Kind.CUSTOM, token.substring("custom".length()), List.of())
                : Objects.requireNonNullElseGet(wordOf(token), () -> Access.authority(token));
    }

    private ProblemException malformed() {
        return new ProblemException("Malformed access: " + StringUtils.truncate(text));
    }
}
