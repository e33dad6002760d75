package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.analysis.VariableAutomaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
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
    private final BiPredicate<String, String> mayInherit;
    private final Predicate<String> isRead;

    /**
     * @param mayInherit whether a variable of the new endpoint may stand for one of the old, given their names with the old one first
     * @param isRead whether any code reads a variable of the old endpoint
     */
    ValueBoundaries(
            TemplateAutomata automata,
            Endpoint was,
            Endpoint is,
            BiPredicate<String, String> mayInherit,
            Predicate<String> isRead) {
        this.automata = automata;
        this.was = was;
        this.is = is;
        this.mayInherit = mayInherit;
        this.isRead = isRead;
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
                && was.path().key().equals(is.path().key())
                && hostKey(was).equals(hostKey(is));
    }

    static String hostKey(Endpoint endpoint) {
        RouteTemplate host = endpoint.conditions().host();
        return host == null ? "" : host.key();
    }

    /**
     * Whether each old value is a whole segment that the new template reads too, whichever optional parts a path has. It is
     * true of most routes, and needs no automata.
     */
    boolean keepSegments() {
        List<List<TemplatePart>> old = segments(was.path());
        List<List<TemplatePart>> now = segments(is.path());
        return was.route().defaults().isEmpty()
                && !old.isEmpty()
                && !now.isEmpty()
                && old.stream().allMatch(one -> now.stream().allMatch(other -> keepSegments(one, other)));
    }

    private boolean keepSegments(List<TemplatePart> old, List<TemplatePart> now) {
        return !mayOverlap(old, now)
                || IntStream.range(0, old.size()).allMatch(i -> keepsValue(old.get(i), now.get(i)));
    }

    private boolean keepsValue(TemplatePart old, TemplatePart now) {
        return !(old instanceof TemplatePart.Variable variable)
                || !isRead.test(variable.name())
                || (now instanceof TemplatePart.Variable heir && mayInherit.test(variable.name(), heir.name()));
    }

    /**
     * Returns the segments of each expansion of the optional parts. Empty if there are over {@link #MAX_WAYS} expansions, or a
     * variable is not a whole segment.
     */
    private static List<List<TemplatePart>> segments(RouteTemplate template) {
        List<RouteTemplate> ways = OptionalPartExpander.expansions(template.parts(), MAX_WAYS + 1).stream()
                .map(RouteTemplate::ofPath)
                .toList();
        return ways.size() <= MAX_WAYS
                        && !TemplateParts.hasRepeatedGroup(template.parts())
                        && ways.stream().allMatch(RouteTemplate::isWholeSegments)
                ? ways.stream().map(RouteTemplate::segments).toList()
                : List.of();
    }

    private static boolean mayOverlap(List<TemplatePart> one, List<TemplatePart> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size())
                        .allMatch(i -> one.get(i) instanceof TemplatePart.Variable
                                || other.get(i) instanceof TemplatePart.Variable
                                || one.get(i).equals(other.get(i)));
    }

    /** The paths in which a variable is present, and those in which it has the value of a default or a fixed parameter. */
    List<Language> ofDefaults() {
        List<Language> boundaries = new ArrayList<>();
        List<Automaton> constants = constants(Stream.of(was.route(), is.route()));
        for (RouteTemplate path : List.of(was.path(), is.path())) {
            for (RouteTemplate.Slot slot : path.slots()) {
                if (slot.optional() || (slot.regex() != null && slot.regex().acceptsEmpty())) {
                    boundaries.add(
                            Language.of(automata.variable(path, slot.name()).present()));
                }
                constants.forEach(constant -> boundaries.add(automata.having(path, slot.name(), constant)));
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
                        || old.slots().stream()
                                .filter(slot -> isRead.test(slot.name()))
                                .allMatch(slot -> {
                                    Automaton present = automata.variable(old, slot.name())
                                            .present()
                                            .intersection(automata.of(now));
                                    return heirs(slot.name(), now).stream()
                                            .anyMatch(heir -> present.subsetOf(automata.variable(old, slot.name())
                                                    .readLike(automata.variable(now, heir))));
                                }));
    }

    private List<Automaton> misplaced(RouteTemplate old, RouteTemplate now) {
        boolean bySegment = old.isWholeSegments() && now.isWholeSegments();
        List<Automaton> misplaced = new ArrayList<>();
        for (RouteTemplate.Slot slot : old.slots()) {
            String name = slot.name();
            List<String> heirs = heirs(name, now);
            if (heirs.isEmpty()
                    || !isRead.test(name)
                    || ParameterValues.isWildcard(was, name)
                    || (bySegment && heirs.stream().anyMatch(heir -> segment(now, heir) == segment(old, name)))) {
                continue;
            }
            VariableAutomaton value = automata.variable(old, name);
            Automaton paths = value.present()
                    .intersection(Automaton.union(heirs.stream()
                            .map(heir -> automata.variable(now, heir).present())
                            .toList()));
            for (String heir : heirs) {
                paths = paths.minus(value.readLike(automata.variable(now, heir)));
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
                .filter(heir -> mayInherit.test(name, heir))
                .toList();
    }

    private static int segment(RouteTemplate template, String name) {
        return template.segments().stream()
                .map(part -> part instanceof TemplatePart.Variable variable ? variable.name() : "")
                .toList()
                .indexOf(name);
    }
}
