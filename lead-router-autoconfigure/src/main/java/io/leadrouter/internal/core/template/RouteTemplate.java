package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finished template of a path or a host. Immutable.
 *
 * <p>A path's leading slash is implied wherever the text would start without one, so <code>[/{locale}]</code> matches
 * {@code /} too.
 */
public final class RouteTemplate {

    /**
     * A variable and where it stands.
     *
     * @param optional whether a URL can match without it
     * @param repeated whether its value is a list
     */
    public record Slot(String name, @Nullable VariableRegex regex, boolean optional, boolean repeated) {}

    /** Where a variable has found a value in a path, or an item of its list. */
    public record Span(String name, int start, int end) {}

    private final List<TemplatePart> parts;
    private final List<Slot> slots;
    private final char separator;

    // Compiled on first use, since the index reads most templates without it. A race only compiles it twice.
    private @Nullable CompiledTemplate program;

    // The result of key(), computed on first use. A race only computes it twice.
    private @Nullable String key;

    private RouteTemplate(List<TemplatePart> parts, char separator) {
        this.parts = TemplateParts.tidy(parts);
        this.separator = separator;
        List<Slot> found = new ArrayList<>();
        collect(this.parts, false, false, found);
        this.slots = List.copyOf(found);
    }

    private boolean isLiteralOrWholeSegment(int index) {
        if (!(parts.get(index) instanceof TemplatePart.Variable variable)) {
            return parts.get(index) instanceof TemplatePart.Literal literal
                    && (index > 0 || literal.text().startsWith("/"));
        }
        return !variable.maySpan('/')
                && !variable.mayBeEmpty()
                && index > 0
                && parts.get(index - 1) instanceof TemplatePart.Literal before
                && before.text().endsWith("/")
                && (index == parts.size() - 1
                        || (parts.get(index + 1) instanceof TemplatePart.Literal after
                                && after.text().startsWith("/")));
    }

    public static RouteTemplate ofPath(List<TemplatePart> parts) {
        return new RouteTemplate(parts, '/');
    }

    public static RouteTemplate ofHost(List<TemplatePart> parts) {
        return new RouteTemplate(parts, '.');
    }

    private static void collect(List<TemplatePart> parts, boolean optional, boolean repeated, List<Slot> slots) {
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Variable variable) {
                slots.add(new Slot(variable.name(), variable.regex(), optional, repeated));
            } else if (part instanceof TemplatePart.Group group) {
                collect(
                        group.parts(),
                        optional || group.times().mayBeAbsent(),
                        repeated || group.times().repeats(),
                        slots);
            }
        }
    }

    public List<TemplatePart> parts() {
        return parts;
    }

    /** The variables from left to right. */
    public List<Slot> slots() {
        return slots;
    }

    /** The position of one of its variables among the slots. */
    public int slotOf(TemplatePart.Variable variable) {
        int slot = 0;
        while (!slots.get(slot).name().equals(variable.name())) {
            slot++;
        }
        return slot;
    }

    /** A new array with the regex of each slot; null if none has one. */
    public @Nullable VariableRegex @Nullable [] regexes() {
        @Nullable VariableRegex[] regexes = null;
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).regex() != null) {
                regexes = regexes != null ? regexes : new VariableRegex[slots.size()];
                regexes[i] = slots.get(i).regex();
            }
        }
        return regexes;
    }

    /** Whether it is a path without groups in which each variable is one segment, and not an empty one. */
    public boolean isWholeSegments() {
        return !parts.isEmpty() && IntStream.range(0, parts.size()).allMatch(this::isLiteralOrWholeSegment);
    }

    /** The text or the variable after each slash of a template of {@linkplain #isWholeSegments whole segments}. */
    public List<TemplatePart> segments() {
        return TemplateParts.segments(parts).stream()
                .map(TemplateParts::withoutSlash)
                .map(segment -> segment.isEmpty() ? new TemplatePart.Literal("") : segment.get(0))
                .toList();
    }

    /** A slash for a path, a dot for a host. */
    public char separator() {
        return separator;
    }

    /**
     * Reads a path or a host. Returns null if it does not match, else one entry for each slot: a string, a list of
     * strings, or null where the variable is absent or empty.
     */
    public @Nullable Object @Nullable [] read(DecodedPath subject) {
        return matcher(subject).run();
    }

    /** Where the values stand in a path, from left to right. Empty if it does not match. */
    public List<Span> spans(DecodedPath subject) {
        TemplateMatcher matcher = matcher(subject);
        return matcher.run() == null ? List.of() : matcher.spans();
    }

    private TemplateMatcher matcher(DecodedPath subject) {
        CompiledTemplate compiled = program;
        if (compiled == null) {
            compiled = new CompiledTemplate(this);
            program = compiled;
        }
        return new TemplateMatcher(compiled, subject);
    }

    /** Whether the template needs a variable for a path that it matches, rather than spelling all of it out. */
    public boolean catchesInVariable(DecodedPath path) {
        for (Slot slot : slots) {
            if (!slot.optional()) {
                return true;
            }
        }
        if (slots.isEmpty()) {
            return false;
        }
        @Nullable Object[] values = read(path);
        return values == null || Arrays.stream(values).anyMatch(Objects::nonNull);
    }

    public RouteTemplate replaceVariables(Function<TemplatePart.Variable, TemplatePart> replacement) {
        return new RouteTemplate(TemplateParts.replaceVariables(parts, replacement), separator);
    }

    /** The template without its regexes: <code>/posts/{id}[/{slug}]</code>. */
    public String withoutRegexes() {
        return parts.isEmpty() ? "/" : TemplateParts.write(parts, false);
    }

    /** The template without the names of its variables, which is the same for templates that differ in nothing else. */
    public String key() {
        String known = key;
        if (known == null) {
            known = separator
                    + replaceVariables(variable -> new TemplatePart.Variable("", variable.regex()))
                            .toString();
            key = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return parts.isEmpty() ? "/" : TemplateParts.write(parts, true);
    }
}
