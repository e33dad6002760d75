package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.inspect.analysis.AddressPartition;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.analysis.ValuePartition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A redirect may work for only some of its paths: its target may refuse a value, or another endpoint may take the link.
 * This finds the sets of paths that fare differently, so that each gets an example. Not thread-safe.
 */
final class RedirectBoundaries {

    private static final int MAX_STATES = 2_000_000;

    /**
     * A redirect route, or a route whose trailing slash the router corrects.
     *
     * @param paths the templates that its values are written into
     */
    record Hop(Endpoint source, List<RouteTemplate> paths) {}

    private final TemplateAutomata automata;
    private final LockedApplication application;
    private final IdentityHashMap<RouteTemplate, Set<Endpoint>> overlapping = new IdentityHashMap<>();
    private final boolean complete;

    /** Takes all hops at once, since one pass over the endpoints then finds the competing endpoints of each. */
    RedirectBoundaries(TemplateAutomata automata, LockedApplication application, Collection<Hop> hops) {
        this.automata = automata;
        this.application = application;
        List<Endpoint> all = new ArrayList<>(application.endpoints.all().stream()
                .filter(LockedApplication::isComparable)
                .toList());
        int known = all.size();
        for (Hop hop : hops) {
            for (RouteTemplate path : hop.paths()) {
                if (overlapping.putIfAbsent(path, new LinkedHashSet<>()) == null) {
                    TableRoute route = new TableRoute(
                            hop.source().route().place(),
                            path,
                            RouteConditions.NONE,
                            hop.source().route().naming(),
                            RouteOptions.NONE,
                            null,
                            Map.of());
                    all.add(Endpoint.of(route, ""));
                }
            }
        }
        BitSet focus = new BitSet();
        focus.set(known, all.size());
        this.complete = focus.isEmpty()
                || new AddressPartition(automata, all).visit(focus, MAX_STATES, (address, positions) -> {
                    List<Endpoint> competing = positions.stream()
                            .filter(position -> position < known)
                            .map(all::get)
                            .toList();
                    positions.stream()
                            .filter(focus::get)
                            .forEach(position ->
                                    overlapping(all.get(position).path()).addAll(competing));
                    return true;
                });
    }

    private Set<Endpoint> overlapping(RouteTemplate path) {
        return overlapping.getOrDefault(path, Set.of());
    }

    /** The endpoints that accept some path that the hop writes, its targets too. */
    List<Endpoint> overlapping(Hop hop) {
        return hop.paths().stream()
                .flatMap(path -> overlapping(path).stream())
                .distinct()
                .toList();
    }

    /** Why examples cannot show that the hop works for all its paths; empty if they can. */
    Optional<String> doubt(Hop hop) {
        Endpoint source = hop.source();
        // Without variables it has one path, for which the example stands.
        List<Endpoint> competing = source.route().slots().isEmpty() ? List.of() : overlapping(hop);
        List<Endpoint> targets = application.redirects.candidates(source).stream()
                .map(application.redirects::endpointOf)
                .toList();
        if (targets.stream()
                .anyMatch(target -> !target.dependsOn().equals(source.dependsOn())
                        || !target.route()
                                .options()
                                .sealed()
                                .keySet()
                                .equals(source.route().options().sealed().keySet()))) {
            return Optional.of("The redirect and its target convert their values in different ways.");
        }
        if (Stream.concat(Stream.of(source), competing.stream())
                .anyMatch(endpoint -> !TemplateAutomata.isExact(endpoint.path()))) {
            return Optional.of("Where the redirect leads depends on a regex that is beyond the comparison.");
        }
        if (competing.stream()
                        .anyMatch(competitor -> !hostVariables(competitor).isEmpty()
                                && !hostVariables(competitor).equals(hostVariables(source))
                                && targets.contains(competitor))
                || (!hostVariables(source).isEmpty()
                        && competing.stream()
                                        .map(ValueBoundaries::hostKey)
                                        .filter(key -> !key.isEmpty())
                                        .distinct()
                                        .count()
                                > 1)) {
            return Optional.of("Where the redirect leads depends on the values of a host.");
        }
        boolean hasList = source.path().slots().stream().anyMatch(RouteTemplate.Slot::repeated);
        if (hasList
                && (competing.size() > 1
                        || !competing.stream()
                                .allMatch(competitor -> readsListsOf(source.path(), competitor.path())))) {
            return Optional.of("Where the redirect leads may depend on the length of a list.");
        }
        return complete ? Optional.empty() : Optional.of("The templates are too intricate to follow all redirects.");
    }

    /** Whether the target reads a list back at any length: it has no other variable, or differs only in its start. */
    private static boolean readsListsOf(RouteTemplate source, RouteTemplate target) {
        return (target.slots().size() == 1 && target.slots().get(0).repeated())
                || PrefixRedirect.afterStart(source).equals(PrefixRedirect.afterStart(target));
    }

    private static List<String> hostVariables(Endpoint endpoint) {
        RouteTemplate host = endpoint.conditions().host();
        return host == null
                ? List.of()
                : host.slots().stream()
                        .map(slot -> slot.name() + ":" + slot.regex())
                        .toList();
    }

    /** @param end the endpoint at which an example has ended, whose routes must read the values back */
    List<Language> of(Hop hop, @Nullable Endpoint end) {
        RouteTemplate source = hop.source().path();
        if (source.slots().isEmpty()) {
            return List.of();
        }
        List<ValuePartition> partitions =
                hop.paths().stream().map(path -> partition(source, path, end)).toList();
        List<Automaton> constants =
                ValueBoundaries.constants(overlapping(hop).stream().map(Endpoint::route));
        List<Language> boundaries = new ArrayList<>();
        for (RouteTemplate.Slot slot : source.slots()) {
            Automaton own = automata.shared(new TemplatePart.Variable(slot.name(), slot.regex()));
            Set<Automaton> sets = new LinkedHashSet<>(constants);
            partitions.forEach(partition -> partition.setsOf(slot.name()).stream()
                    // A test for a subset would turn a single text into an automaton, which no other language shares.
                    .filter(values -> values.getSingleton() != null || !own.subsetOf(values))
                    .forEach(sets::add));
            for (Automaton values : sets) {
                boundaries.add(automata.having(source, slot.name(), slot.repeated() ? values.complement() : values));
            }
        }
        return boundaries;
    }

    private ValuePartition partition(RouteTemplate source, RouteTemplate path, @Nullable Endpoint end) {
        ValuePartition partition = new ValuePartition(automata, path);
        if (TemplateParts.variables(source.parts()).stream().anyMatch(variable -> variable.maySpan('/'))) {
            partition.splitByValidity();
        }
        boolean fitsAll = source.isWholeSegments()
                && path.isWholeSegments()
                && path.slots().stream()
                        .allMatch(slot -> slot.regex() == null || source.slots().contains(slot));
        if (end != null) {
            application.entryOf(end).access().patterns().forEach(partition::splitByMatch);
        }
        for (Endpoint competitor : overlapping(path)) {
            if (fitsAll && competitor.path().key().equals(path.key())) {
                continue;
            }
            partition.splitByMatch(competitor.path());
            if (end != null
                    && Objects.equals(competitor.route().target(), end.route().target())
                    && !(path.isWholeSegments() && competitor.path().isWholeSegments())) {
                for (RouteTemplate.Slot slot : path.slots()) {
                    partition.splitByReading(slot.name(), competitor.path(), Set.of(slot.name()));
                    for (RouteTemplate.Slot other : competitor.route().positionOf(slot.name()) < 0
                            ? competitor.path().slots()
                            : List.<RouteTemplate.Slot>of()) {
                        partition.splitByReading(slot.name(), competitor.path(), Set.of(other.name()));
                    }
                }
            }
        }
        return partition;
    }
}
