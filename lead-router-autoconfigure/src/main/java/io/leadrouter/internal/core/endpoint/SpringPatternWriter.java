package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes a template as patterns of Spring's that together match each of its paths. The reverse of {@link SpringPatternConverter}. */
public final class SpringPatternWriter {

    /**
     * The patterns of one template.
     *
     * @param all with those that another pattern covers, as {@code /a/**} does {@code /a}
     * @param close false if the patterns end in {@code /**} where the template goes on to say more
     */
    public record Patterns(List<String> texts, List<String> all, boolean close) {}

    private final boolean ant;
    private final Map<String, String> byShape = new LinkedHashMap<>();
    private boolean close = true;

    private SpringPatternWriter(boolean ant) {
        this.ant = ant;
    }

    /**
     * Writes the patterns.
     *
     * @param ant whether they are for an {@code AntPathMatcher}, which has no <code>{*rest}</code>
     */
    public static Patterns of(RouteTemplate template, boolean ant) {
        SpringPatternWriter writer = new SpringPatternWriter(ant);
        OptionalPartExpander.withOpenEnds(
                        withoutRepetition(template.parts()),
                        PathShape.MAX_SHAPES,
                        spanning(SpringPatternConverter.WILDCARD))
                .forEach(writer::addWay);
        // "/a/**" matches "/a" too.
        Set<String> all = new LinkedHashSet<>(writer.byShape.values());
        for (String text : writer.byShape.values()) {
            String start = text.replaceFirst("/(\\*\\*|\\{\\*\\w+})$", "");
            if (!start.equals(text)) {
                all.remove(start.isEmpty() ? "/" : start);
            }
        }
        return new Patterns(List.copyOf(all), List.copyOf(writer.byShape.values()), writer.close);
    }

    private static TemplatePart spanning(String name) {
        return new TemplatePart.Variable(name, VariableRegex.anything());
    }

    /** A repeated group becomes a variable that takes anything. */
    private static List<TemplatePart> withoutRepetition(List<TemplatePart> parts) {
        List<TemplatePart> result = new ArrayList<>();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Group group && group.times().repeats()) {
                String name = TemplateParts.variables(group.parts()).stream()
                        .map(TemplatePart.Variable::name)
                        .findFirst()
                        .orElse(SpringPatternConverter.WILDCARD);
                boolean segments = group.parts().get(0) instanceof TemplatePart.Literal first
                        && first.text().startsWith("/");
                List<TemplatePart> rest =
                        segments ? List.of(new TemplatePart.Literal("/"), spanning(name)) : List.of(spanning(name));
                result.addAll(
                        group.times().mayBeAbsent()
                                ? List.of(new TemplatePart.Group(rest, TemplatePart.Times.OPTIONAL))
                                : rest);
            } else {
                result.add(
                        part instanceof TemplatePart.Group group ? group.with(withoutRepetition(group.parts())) : part);
            }
        }
        return result;
    }

    private void addWay(List<TemplatePart> way) {
        StringBuilder pattern = new StringBuilder();
        List<TemplatePart> segment = new ArrayList<>();
        for (int i = 0; i < way.size(); i++) {
            if (way.get(i) instanceof TemplatePart.Variable variable && variable.maySpan('/')) {
                addRest(pattern, segment, variable, i == way.size() - 1);
                return;
            }
            if (!(way.get(i) instanceof TemplatePart.Literal literal)) {
                segment.add(way.get(i));
                continue;
            }
            String[] texts = literal.text().split("/", -1);
            for (int j = 0; j < texts.length; j++) {
                if (j > 0 && (i > 0 || j > 1 || !texts[0].isEmpty())) {
                    pattern.append('/').append(write(segment));
                    segment.clear();
                }
                if (!texts[j].isEmpty()) {
                    segment.add(new TemplatePart.Literal(texts[j]));
                }
            }
        }
        add(pattern + "/" + write(segment));
        if (segment.stream()
                .allMatch(part -> part instanceof TemplatePart.Variable variable && variable.mayBeEmpty())) {
            add(pattern + "/");
        }
        // A path's first slash is implied, so an empty first variable leaves no empty segment behind.
        if (!way.isEmpty() && way.get(0) instanceof TemplatePart.Variable first && first.mayBeEmpty()) {
            addWay(way.subList(1, way.size()));
        }
    }

    private void addRest(StringBuilder pattern, List<TemplatePart> segment, TemplatePart.Variable rest, boolean last) {
        boolean ownSlash =
                last && !segment.isEmpty() && SpringPatternConverter.REST.equals(String.valueOf(rest.regex()));
        if (ownSlash) {
            pattern.append('/').append(write(segment));
        }
        boolean whole = ownSlash || (last && segment.isEmpty());
        close &= whole;
        add(pattern
                + (whole && !ant && !SpringPatternConverter.isWildcard(rest.name())
                        ? "/{*" + rest.name() + "}"
                        : "/**"));
    }

    private void add(String pattern) {
        byShape.putIfAbsent(pattern.replaceAll("\\{\\w+", "{"), pattern);
    }

    private static String write(List<TemplatePart> segment) {
        StringBuilder text = new StringBuilder();
        boolean afterVariable = false;
        for (TemplatePart part : segment) {
            if (part instanceof TemplatePart.Literal literal) {
                // Spring's patterns have no escapes.
                text.append(literal.text().replaceAll("[{}*]", "?"));
            } else if (afterVariable) {
                // Spring has no pattern for two variables side by side.
                return "*";
            } else if (part instanceof TemplatePart.Variable variable) {
                text.append(write(variable, segment.size() == 1));
            }
            afterVariable = part instanceof TemplatePart.Variable;
        }
        return text.toString();
    }

    private static String write(TemplatePart.Variable variable, boolean wholeSegment) {
        if (SpringPatternConverter.isWildcard(variable.name())) {
            return "*";
        }
        // A slash would end the segment, and Spring refuses capturing groups. Without its regex, a variable takes more.
        String regex = Objects.toString(variable.regex(), "").replaceAll("\\[\\^/(?=[\\w.\\\\])", "[^");
        boolean kept = wholeSegment
                && regex.matches("(?:[^/(){}\\\\]|\\\\[\\w.-]|\\{[\\d,]+}|\\(\\?:|\\))+")
                && !regex.contains("\\Q");
        return "{" + variable.name() + (kept ? ":" + regex : "") + "}";
    }
}
