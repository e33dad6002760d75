package io.leadrouter.internal.tools.typedlinks;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes routes as the data that runtime.ts makes links from. */
final class TypeScriptRouteWriter {

    private final Map<String, Optional<String>> regexes = new HashMap<>();

    String of(TableRoute route, boolean annotated) {
        StringJoiner fields = new StringJoiner(", ", "{ ", " }");
        fields.add("path: " + parts(route.path().parts(), '/'));
        RouteTemplate host = route.conditions().host();
        if (host != null) {
            fields.add("host: " + parts(host.parts(), '.'));
        }
        if (route.scheme() != null) {
            fields.add("scheme: " + literal(route.scheme()));
        }
        if (!route.defaults().isEmpty()) {
            fields.add("defaults: "
                    + array(
                            List.copyOf(new TreeMap<>(route.defaults()).entrySet()),
                            entry -> "[" + literal(entry.getKey()) + ", " + value(entry.getValue()) + "]"));
        }
        if (!route.conditions().params().isEmpty()) {
            fields.add("params: " + array(route.conditions().params(), expression -> condition(expression, route)));
        }
        if (!route.options().persistQuery().isEmpty()) {
            fields.add("persistQuery: " + array(route.options().persistQuery(), TypeScriptRouteWriter::literal));
        }
        if (annotated) {
            fields.add("annotated: true");
        }
        return fields.toString();
    }

    private static String condition(String expression, TableRoute route) {
        NameValueCondition condition = NameValueCondition.parse(expression);
        return "{ name: " + literal(condition.name())
                + (condition.value() == null ? "" : ", value: " + literal(condition.value())) + ", negated: "
                + condition.negated() + ", required: " + LinkParameter.demandsConditions(route) + " }";
    }

    private static String value(Object value) {
        return value instanceof List<?> items ? array(items, TypeScriptRouteWriter::value) : literal(value.toString());
    }

    private String parts(List<TemplatePart> parts, char separator) {
        return array(parts, part -> "{ " + fields(part, separator) + " }");
    }

    private String fields(TemplatePart part, char separator) {
        if (part instanceof TemplatePart.Literal text) {
            return "text: " + literal(text.text()) + ", encoded: " + literal(text.encoded());
        }
        if (part instanceof TemplatePart.Group group) {
            return "parts: " + parts(group.parts(), separator) + ", optional: "
                    + group.times().mayBeAbsent() + ", repeats: "
                    + group.times().repeats();
        }
        TemplatePart.Variable variable = (TemplatePart.Variable) part;
        return "name: " + literal(variable.name())
                + (variable.regex() == null
                        ? ""
                        : ", regex: " + regex(variable.regex()).orElseThrow())
                + (variable.maySpan(separator) ? ", spans: true" : "");
    }

    /**
     * Returns the regex as data for runtime.ts, or empty if JavaScript cannot run it. An automaton is preferred: as on
     * the server, no value can make it slow.
     */
    Optional<String> regex(VariableRegex regex) {
        return regexes.computeIfAbsent(
                regex.source(),
                source -> Optional.ofNullable(regex.automaton())
                        .map(automaton -> "states: " + states(automaton))
                        .or(() -> Optional.ofNullable(JavaScriptRegex.of(source))
                                .map(script -> "script: " + literal(script)))
                        .map(field -> "{ source: " + literal(source) + ", " + field + " }"));
    }

    /** Writes the states, numbered breadth-first, since the library's own numbers change from run to run. */
    private static String states(Automaton automaton) {
        List<State> states = new ArrayList<>(List.of(automaton.getInitialState()));
        List<List<Integer>> rows = new ArrayList<>();
        while (rows.size() < states.size()) {
            State state = states.get(rows.size());
            List<Integer> row = new ArrayList<>(List.of(state.isAccept() ? 1 : 0));
            for (Transition transition : state.getSortedTransitions(false)) {
                if (!states.contains(transition.getDest())) {
                    states.add(transition.getDest());
                }
                row.addAll(List.of(
                        (int) transition.getMin(), (int) transition.getMax(), states.indexOf(transition.getDest())));
            }
            rows.add(row);
        }
        return rows.toString();
    }

    static <T> String array(List<T> items, Function<T, String> writer) {
        return items.stream().map(writer).collect(Collectors.joining(", ", "[", "]"));
    }

    /**
     * Returns a string literal with no quote that a formatter could respell, and nothing that ends a script element.
     */
    static String literal(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.chars().forEach(c -> {
            if (c < ' ' || c > '~' || "\"'<".indexOf(c) >= 0) {
                out.append(String.format("\\u%04x", c));
            } else {
                out.append(c == '\\' ? "\\\\" : Character.toString(c));
            }
        });
        return out.append('"').toString();
    }
}
