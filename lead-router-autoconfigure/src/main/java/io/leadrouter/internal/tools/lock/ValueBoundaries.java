package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.TemplateAutomata;
import io.leadrouter.internal.core.endpoint.VariableAutomaton;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An example shows that two endpoints read the same values from one path. This finds the sets of paths in which they may
 * not, so that each of those gets an example too. Not thread-safe.
 */
final class ValueBoundaries {

    private static final int MAX_WAYS = 16;

    private final TemplateAutomata automata;
    private final Endpoint was;
    private final Endpoint is;
    private final boolean redirected;
    private final Map<List<Object>, VariableAutomaton> variables = new HashMap<>();

    /** @param redirected whether a redirect may pass a value on under any name */
    ValueBoundaries(TemplateAutomata automata, Endpoint was, Endpoint is, boolean redirected) {
        this.automata = automata;
        this.was = was;
        this.is = is;
        this.redirected = redirected;
    }

    /** Whether they differ at most in names that the other does not use. */
    static boolean readAlike(Endpoint was, Endpoint is) {
        TableRoute old = was.route();
        TableRoute now = is.route();
        return old.paramCount() == now.paramCount()
                && old.slots().size() == now.slots().size()
                && IntStream.range(0, old.paramCount())
                        .allMatch(i -> ParameterValues.correspond(was, old.paramName(i), is, now.paramName(i))
                                && Objects.equals(old.defaultAt(i), now.defaultAt(i)))
                && TemplateAutomata.key(was.path()).equals(TemplateAutomata.key(is.path()))
                && hostKey(was).equals(hostKey(is));
    }

    static String hostKey(Endpoint endpoint) {
        RouteTemplate host = endpoint.conditions().host();
        return host == null ? "" : TemplateAutomata.key(host);
    }

    /**
     * Whether each old value is a whole segment that the new template reads too, whichever optional parts a path has. It is
     * true of most routes, and needs no automata.
     */
    boolean keepSegments() {
        List<List<String>> old = segments(was.path());
        List<List<String>> now = segments(is.path());
        return was.route().defaults().isEmpty()
                && !old.isEmpty()
                && !now.isEmpty()
                && old.stream()
                        .allMatch(one -> now.stream()
                                .allMatch(other -> !mayOverlap(one, other)
                                        || IntStream.range(0, one.size())
                                                .allMatch(i -> !isVariable(one.get(i))
                                                        || (isVariable(other.get(i))
                                                                && (redirected
                                                                        || ParameterValues.correspond(
                                                                                was,
                                                                                name(one.get(i)),
                                                                                is,
                                                                                name(other.get(i))))))));
    }

    /** Those of each way to write a template; none if there are many ways, or a variable is not one segment. */
    private static List<List<String>> segments(RouteTemplate template) {
        List<List<TemplatePart>> ways = new ArrayList<>();
        boolean plain = expand(List.of(), template.parts(), ways)
                && ways.stream().allMatch(way -> RouteTemplate.ofPath(way).isWholeSegments());
        return plain
                ? ways.stream()
                        .map(way -> List.of(RouteTemplate.ofPath(way).outline().split("/", -1)))
                        .toList()
                : List.of();
    }

    private static boolean expand(List<TemplatePart> done, List<TemplatePart> rest, List<List<TemplatePart>> ways) {
        for (int i = 0; i < rest.size(); i++) {
            if (rest.get(i) instanceof TemplatePart.Group group) {
                List<TemplatePart> head = TemplateParts.concat(done, rest.subList(0, i));
                List<TemplatePart> tail = rest.subList(i + 1, rest.size());
                return !group.times().repeats()
                        && expand(head, TemplateParts.concat(group.parts(), tail), ways)
                        && expand(head, tail, ways);
            }
        }
        ways.add(TemplateParts.concat(done, rest));
        return ways.size() <= MAX_WAYS;
    }

    private static boolean mayOverlap(List<String> one, List<String> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size())
                        .allMatch(i -> isVariable(one.get(i))
                                || isVariable(other.get(i))
                                || one.get(i).equals(other.get(i)));
    }

    private static boolean isVariable(String segment) {
        return segment.startsWith("{");
    }

    private static String name(String variable) {
        return variable.substring(1, variable.length() - 1);
    }

    /** The paths in which a variable is present, and those in which it has the value of a default or a fixed parameter. */
    List<Automaton> ofDefaults() {
        List<Automaton> boundaries = new ArrayList<>();
        List<Endpoint> both = List.of(was, is);
        for (Endpoint endpoint : both) {
            for (RouteTemplate.Slot slot : endpoint.path().slots()) {
                if (slot.optional() || (slot.regex() != null && slot.regex().acceptsEmpty())) {
                    boundaries.add(variable(endpoint.path(), slot.name()).present());
                }
                for (Automaton constant : constants(both.stream().map(Endpoint::route))) {
                    boundaries.add(variable(endpoint.path(), slot.name()).having(constant));
                }
            }
        }
        return boundaries;
    }

    static List<Automaton> constants(Stream<TableRoute> routes) {
        return routes.flatMap(route -> route.defaults().values().stream())
                .flatMap(value -> ParameterValues.texts(value).stream())
                .distinct()
                .map(Automaton::makeString)
                .toList();
    }

    /** The paths from which both read a value, but at different places. An example of these proves nothing about the others. */
    List<Automaton> ofPlaces() {
        return misplaced(was.path(), is.path());
    }

    /** Hosts are not divided further, so their values must stand at the same places in all of them. */
    boolean readHostsAlike() {
        RouteTemplate old = was.conditions().host();
        RouteTemplate now = is.conditions().host();
        if (old == null || old.slots().isEmpty()) {
            return true;
        }
        return now != null
                && (now.slots().isEmpty()
                        || old.slots().stream().allMatch(slot -> {
                            Automaton present =
                                    variable(old, slot.name()).present().intersection(automata.of(now));
                            return heirs(slot.name(), now).stream()
                                    .anyMatch(heir -> present.subsetOf(
                                            variable(old, slot.name()).readLike(variable(now, heir))));
                        }));
    }

    private List<Automaton> misplaced(RouteTemplate old, RouteTemplate now) {
        boolean bySegment = old.isWholeSegments() && now.isWholeSegments();
        List<Automaton> misplaced = new ArrayList<>();
        for (RouteTemplate.Slot slot : old.slots()) {
            String name = slot.name();
            List<String> heirs = heirs(name, now);
            if (heirs.isEmpty()
                    || ParameterValues.isWildcard(was, name)
                    || (bySegment && heirs.stream().anyMatch(heir -> segment(now, heir) == segment(old, name)))) {
                continue;
            }
            VariableAutomaton value = variable(old, name);
            Automaton paths = value.present()
                    .intersection(Automaton.union(heirs.stream()
                            .map(heir -> variable(now, heir).present())
                            .toList()));
            for (String heir : heirs) {
                paths = paths.minus(value.readLike(variable(now, heir)));
            }
            // A default that the old value equals is told by its own boundary.
            for (Automaton constant : heirs.contains(name) ? List.<Automaton>of() : constants(Stream.of(is.route()))) {
                paths = paths.minus(value.having(constant));
            }
            if (!paths.isEmpty()) {
                misplaced.add(paths);
            }
        }
        return misplaced;
    }

    private List<String> heirs(String name, RouteTemplate now) {
        return now.slots().stream()
                .map(RouteTemplate.Slot::name)
                .filter(heir -> redirected || ParameterValues.correspond(was, name, is, heir))
                .toList();
    }

    private static long segment(RouteTemplate template, String name) {
        String outline = template.outline();
        return outline.substring(0, outline.indexOf("{" + name + "}"))
                .chars()
                .filter(c -> c == '/')
                .count();
    }

    private VariableAutomaton variable(RouteTemplate template, String name) {
        return variables.computeIfAbsent(
                List.of(template, name), absent -> new VariableAutomaton(automata, template, name));
    }
}
