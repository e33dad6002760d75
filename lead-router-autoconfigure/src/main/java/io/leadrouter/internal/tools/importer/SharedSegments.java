package io.leadrouter.internal.tools.importer;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Proves that a template divides a segment among its variables as Spring's pattern does. Spring makes one regex of the
 * segment, whose parts try their alternatives in their own order. A template gives each variable the longest value first.
 */
final class SharedSegments {

    /** One character class with at most a greedy quantifier, which tries the longest value first too. */
    private static final Pattern GREEDY = Pattern.compile("(?:\\.|\\\\[dDsSwW]|\\[[^\\[\\]]+])(?:[*+?]|\\{[\\d,]+})?");

    private SharedSegments() {}

    /** Returns a variable whose value may differ, or empty if each gets what Spring would give it. */
    static Optional<String> doubtfulVariable(RouteTemplate path) {
        List<TemplatePart> parts = path.parts();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof TemplatePart.Variable variable
                    && !variable.maySpan('/')
                    && !isReadAlike(parts, i, variable)) {
                return Optional.of(variable.name());
            }
        }
        return Optional.empty();
    }

    private static boolean isReadAlike(List<TemplatePart> parts, int position, TemplatePart.Variable variable) {
        boolean startsSegment = position > 0
                && parts.get(position - 1) instanceof TemplatePart.Literal before
                && before.text().endsWith("/");
        List<TemplatePart> rest = restOfSegment(parts, position + 1);
        VariableRegex regex = variable.regex();
        if (startsSegment && rest.isEmpty()) {
            return true;
        }
        // Spring lets no segment with a variable be empty.
        if (startsSegment
                && variable.mayBeEmpty()
                && rest.stream().allMatch(part -> part instanceof TemplatePart.Variable other && other.mayBeEmpty())) {
            return false;
        }
        // A look-ahead or an anchor would see the whole segment in Spring's regex, and only the value in a template.
        Automaton values = regex == null ? null : regex.automaton();
        if (regex == null
                || values == null
                || regex.source().replace("[^", "").replace("[^/]*$)", "").matches(".*[\\^$].*")) {
            return false;
        }
        return TemplateParts.variables(rest).isEmpty()
                || GREEDY.matcher(regex.source()).matches()
                || hasOneEnd(values, rest.get(0));
    }

    private static List<TemplatePart> restOfSegment(List<TemplatePart> parts, int from) {
        List<TemplatePart> rest = new ArrayList<>();
        for (TemplatePart part : parts.subList(from, parts.size())) {
            if (part instanceof TemplatePart.Variable variable && !variable.maySpan('/')) {
                rest.add(part);
            } else if (part instanceof TemplatePart.Literal literal
                    && !literal.text().startsWith("/")) {
                rest.add(part);
                if (literal.text().contains("/")) {
                    break;
                }
            } else {
                break;
            }
        }
        return rest;
    }

    /**
     * Whether a value can end in only one place: no value is the start of a longer one that goes on with a character
     * which may start the next part.
     */
    private static boolean hasOneEnd(Automaton values, TemplatePart next) {
        Automaton first = Automaton.makeAnyChar();
        if (next instanceof TemplatePart.Literal literal) {
            first = Automaton.makeChar(literal.text().charAt(0));
        } else if (next instanceof TemplatePart.Variable variable
                && !variable.mayBeEmpty()
                && variable.regex() != null) {
            Automaton following = variable.regex().automaton();
            first = following == null
                    ? first
                    : Automaton.union(following.getInitialState().getTransitions().stream()
                            .map(step -> Automaton.makeCharRange(step.getMin(), step.getMax()))
                            .toList());
        }
        return values.intersection(Automaton.concatenate(List.of(values.clone(), first, Automaton.makeAnyString())))
                .isEmpty();
    }
}
