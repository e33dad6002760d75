package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.Naming;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.Style;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.TemplateParser;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Builds the table from declarations. It goes on after a mistake, so that one report can show them all. */
public final class TableBuilder {

    /**
     * A table, to be served only if no problem was noted.
     *
     * @param complete false if a mistake left routes out or changed them, so that checks on the table would mislead
     * @param files the ids of the included files
     */
    public record Built(RouteTable table, boolean complete, Set<String> files) {}

    private final Expansion expansion;
    private final Includes includes;

    public TableBuilder(Beans beans, Includes includes, Style style, Problems problems) {
        this.expansion = new Expansion(beans, beans.codecs(), style, new TemplateParser(), problems);
        this.includes = includes;
    }

    public Built build(Declarations declarations) {
        EntryCounter counter = new EntryCounter(includes, expansion.problems());
        EntryWalker walker = new EntryWalker(declarations, counter, expansion);
        walker.walk();
        if (counter.isExceeded()) {
            return new Built(RouteTable.EMPTY, false, walker.files);
        }
        List<Draft> drafts = walker.drafts;
        Controllers controllers = expansion.beans().controllers();
        RouteFactory factory = new RouteFactory(expansion);
        Targets targets = new Targets(expansion);
        boolean complete = !walker.incomplete;

        // Explicit routes come first, since no convention may expose an action that one of them names.
        IdentityHashMap<Draft, List<TableRoute>> routes = new IdentityHashMap<>();
        IdentityHashMap<Draft, ActionName> conventional = new IdentityHashMap<>();
        for (Draft draft : drafts) {
            complete &= expansion.problems().check(draft.entry().place(), () -> {
                ActionName convention = controllers == null ? null : Conventions.targetOf(draft);
                if (convention != null) {
                    conventional.put(draft, convention);
                    return;
                }
                TableRoute route = factory.create(draft, targets.of(draft), Naming.Source.TARGET);
                new RouteChecks(expansion.problems()).checkSupplied(route, draft.settings());
                routes.put(draft, List.of(route));
            });
        }
        if (controllers != null && !conventional.isEmpty()) {
            Conventions conventions = new Conventions(
                    controllers,
                    expansion,
                    walker.actionPrefixes,
                    routes.values().stream().flatMap(List::stream));
            for (Draft draft : drafts) {
                ActionName target = conventional.get(draft);
                if (target != null
                        && !counter.add(
                                conventions.count(draft, target),
                                draft.entry().place(),
                                "With this convention route, the table")) {
                    return new Built(RouteTable.EMPTY, false, walker.files);
                }
            }
            for (Draft draft : drafts) {
                ActionName target = conventional.get(draft);
                if (target != null && !draft.settings().damaged) {
                    complete &= expansion
                            .problems()
                            .check(draft.entry().place(), () -> routes.put(draft, conventions.expand(draft, target)));
                }
            }
        }
        checkNamesAreUnique(drafts, routes);
        List<TableRoute> sound = drafts.stream()
                .filter(draft -> !draft.settings().damaged)
                .flatMap(draft -> routes.getOrDefault(draft, List.of()).stream())
                .toList();
        return new Built(new RouteTable(sound), complete, walker.files);
    }

    private void checkNamesAreUnique(List<Draft> drafts, IdentityHashMap<Draft, List<TableRoute>> routes) {
        Map<String, Entry> owners = new HashMap<>();
        for (Draft draft : drafts) {
            for (TableRoute route : routes.getOrDefault(draft, List.of())) {
                // The routes of one entry with 'paths' share its name.
                Entry owner = route.naming().explicit() ? owners.putIfAbsent(route.name(), draft.entry()) : null;
                if (owner != null && !owner.equals(draft.entry())) {
                    Place place = Objects.requireNonNull(draft.entry().value(Key.NAME))
                            .place();
                    expansion
                            .problems()
                            .add(
                                    place,
                                    "Duplicate name '" + route.name() + "': the route at " + owner.place()
                                            + " has it already.");
                }
            }
        }
    }
}
