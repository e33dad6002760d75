package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.CollectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** Builds the table from declarations. It goes on after a mistake, so that one report can show them all. */
public final class RouteTableBuilder {

    /**
     * A table, to be served only if no problem was noted.
     *
     * @param complete false if a mistake left routes out or changed them, so that checks on the table would mislead
     * @param files the ids of the included files
     * @param withheld the routes that conventions would give, if they were safe
     * @param unrouted finds the public methods of routed controllers that no route reaches
     */
    public record Built(
            RouteTable table,
            boolean complete,
            Set<String> files,
            List<TableRoute> withheld,
            Supplier<List<ProblemCollector.Problem>> unrouted) {
        // A lambda here would load the builder in an application without routes.
        public static final Built EMPTY =
                new Built(RouteTable.EMPTY, true, Set.of(), List.of(), SingletonSupplier.of(List.of()));
    }

    private final BuildContext expansion;
    private final IncludeLoader includes;

    public RouteTableBuilder(BeanLookup beans, IncludeLoader includes, NamingStyle style, ProblemCollector problems) {
        this.expansion = new BuildContext(beans, beans.codecs(), style, new RouteTemplateParser(), problems);
        this.includes = includes;
    }

    public Built build(Declarations declarations) {
        EntryCounter counter = new EntryCounter(includes, expansion.problems());
        EntryWalker walker = new EntryWalker(declarations, counter, expansion);
        walker.walk();
        if (counter.isExceeded()) {
            return new Built(RouteTable.EMPTY, false, walker.files, List.of(), List::of);
        }
        List<RouteDraft> drafts = walker.drafts;
        ControllerLookup controllers = expansion.beans().controllers();
        RouteFactory factory = new RouteFactory(expansion);
        TargetResolver targets = new TargetResolver(expansion);
        boolean complete = !walker.incomplete;

        // Explicit routes come first, since no convention may expose an action that one of them names.
        IdentityHashMap<RouteDraft, List<TableRoute>> routes = new IdentityHashMap<>(drafts.size());
        IdentityHashMap<RouteDraft, ActionName> conventional = new IdentityHashMap<>();
        for (RouteDraft draft : drafts) {
            complete &= expansion.problems().check(draft.entry().place(), () -> {
                ActionName convention = controllers == null ? null : ConventionExpander.targetOf(draft);
                if (convention != null) {
                    conventional.put(draft, convention);
                    return;
                }
                TableRoute route = factory.create(draft, targets.of(draft), RouteName.Source.TARGET);
                new RouteValidator(expansion.problems()).checkSupplied(route, draft.settings());
                routes.put(draft, List.of(route));
            });
        }
        List<TableRoute> withheld = List.of();
        if (controllers != null && !conventional.isEmpty()) {
            ConventionExpander conventions = new ConventionExpander(
                    controllers, expansion, walker, routes.values().stream().flatMap(List::stream));
            for (RouteDraft draft : drafts) {
                ActionName target = conventional.get(draft);
                if (target != null
                        && !counter.add(
                                conventions.count(draft, target),
                                draft.entry().place(),
                                "With this convention route, the table")) {
                    return new Built(RouteTable.EMPTY, false, walker.files, List.of(), List::of);
                }
            }
            for (RouteDraft draft : drafts) {
                ActionName target = conventional.get(draft);
                if (target != null && !draft.settings().damaged) {
                    complete &= expansion
                            .problems()
                            .check(draft.entry().place(), () -> routes.put(draft, conventions.expand(draft, target)));
                }
            }
            conventions.withholdLessGuarded(conventional.keySet().stream()
                    .map(routes::get)
                    .filter(Objects::nonNull)
                    .toList());
            withheld = conventions.withheld;
        }
        checkNamesAreUnique(drafts, routes);
        List<TableRoute> sound = new ArrayList<>(drafts.size());
        for (RouteDraft draft : drafts) {
            if (!draft.settings().damaged) {
                sound.addAll(routes.getOrDefault(draft, List.of()));
            }
        }
        List<TableRoute> absent = targets.absent.isEmpty()
                ? List.of()
                : sound.stream()
                        .filter(route -> targets.absent.contains(route.answer()))
                        .toList();
        sound.removeIf(route -> targets.absent.contains(route.answer()));
        Supplier<List<ProblemCollector.Problem>> others = List::of;
        if (controllers != null && complete) {
            UnroutedMethods unrouted = new UnroutedMethods(
                    Stream.concat(sound.stream(), withheld.stream()).toList(),
                    walker.overlooked,
                    walker.leftOut,
                    controllers);
            unrouted.warnOfResources(expansion.problems());
            others = unrouted::others;
        }
        return new Built(new RouteTable(sound, absent), complete, walker.files, withheld, others);
    }

    private void checkNamesAreUnique(List<RouteDraft> drafts, IdentityHashMap<RouteDraft, List<TableRoute>> routes) {
        Map<String, RouteEntry> owners = CollectionUtils.newHashMap(drafts.size());
        for (RouteDraft draft : drafts) {
            for (TableRoute route : routes.getOrDefault(draft, List.of())) {
                // The routes of one entry with 'paths' share its name.
                RouteEntry owner = route.naming().explicit() ? owners.putIfAbsent(route.name(), draft.entry()) : null;
                if (owner != null && !owner.equals(draft.entry())) {
                    SourceLocation place = Objects.requireNonNull(draft.entry().value(EntryKey.NAME))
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
