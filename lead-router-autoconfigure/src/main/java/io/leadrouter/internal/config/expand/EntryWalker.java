package io.leadrouter.internal.config.expand;

import io.leadrouter.RouteStrategy;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.ExpansionLimit;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.JavaRoutes;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Walks the entries in order, opening groups, includes, strategies and resources, and drafts each route. */
final class EntryWalker {

    private static final int MAX_DEPTH = 64;

    final List<RouteDraft> drafts = new ArrayList<>();

    /** The {@code action-prefix} of every group, stacked with those around it. */
    final Set<String> actionPrefixes = new HashSet<>();

    final List<ResourceExpander.LeftOut> leftOut = new ArrayList<>();
    final List<UnroutedMethods.Overlooked> overlooked = new ArrayList<>();

    /** The ids of the files that were included. */
    final Set<String> files = new LinkedHashSet<>();

    /** Whether some entry was left out because of a mistake. */
    boolean incomplete;

    private final Declarations declarations;
    private final EntryCounter counter;
    private final BuildContext expansion;
    private final Deque<IncludeLoader.File> openFiles = new ArrayDeque<>();
    private final Set<String> openedScopes = new HashSet<>();
    private int depth;
    private int opened;

    EntryWalker(Declarations declarations, EntryCounter counter, BuildContext expansion) {
        this.declarations = declarations;
        this.counter = counter;
        this.expansion = expansion;
    }

    void walk() {
        InheritedSettings global = new InheritedSettings().enter(declarations.root(), expansion);
        countAndWalk(declarations.root().children(), global);
        translate();
        // An unused scope is still checked, and its action-prefix still hides its methods from convention routes.
        for (String name : declarations.scopeNames()) {
            if (openedScopes.add(Declarations.relaxed(name))) {
                RouteEntry scope = declarations.scope(name).orElseThrow();
                actionPrefixes.add(global.anywhere().enter(scope, expansion).actionPrefix);
            }
        }
    }

    private void translate() {
        if (drafts.stream()
                .allMatch(draft -> draft.settings().translations.byLocale().isEmpty())) {
            return;
        }
        String parameter = expansion.beans().localeParameter();
        List<RouteDraft> written = List.copyOf(drafts);
        drafts.clear();
        for (int i = 0; i < written.size() && !counter.isExceeded(); i++) {
            List<RouteDraft> inEachLocale =
                    written.get(i).settings().translations.expand(written.get(i), parameter);
            counter.add(inEachLocale.size() - 1L, written.get(i).entry().place(), "With its translations, the table");
            drafts.addAll(inEachLocale);
        }
    }

    private void countAndWalk(List<RouteEntry> entries, InheritedSettings outer) {
        incomplete |= !counter.add(entries, openFiles.peekLast());
        walk(entries, outer);
    }

    private void walk(List<RouteEntry> entries, InheritedSettings outer) {
        depth++;
        for (RouteEntry entry : entries) {
            // The counter undercounts files that include each other, so the walk enforces the limit too.
            if (++opened > ExpansionLimit.MAX_ENTRIES) {
                incomplete |= !counter.add(opened, entry.place(), "With this entry, the table");
            }
            if (counter.isExceeded()) {
                break;
            }
            attempt(entry.place(), () -> open(entry, outer));
        }
        depth--;
    }

    private void attempt(SourceLocation place, Runnable step) {
        if (!expansion.problems().check(place, step)) {
            incomplete = true;
        }
    }

    private void open(RouteEntry entry, InheritedSettings outer) {
        if (depth > MAX_DEPTH) {
            throw new ProblemException("Entries nest more than " + MAX_DEPTH + " deep. Does a strategy use itself?");
        }
        InheritedSettings entered = inScope(entry, outer).enter(entry, expansion);
        InheritedSettings settings = entry.text(EntryKey.SCOPE) == null ? entered : entered.namingActionPrefix();
        actionPrefixes.add(settings.actionPrefix);
        incomplete |= settings.damaged;
        int first = drafts.size();
        switch (entry.kind()) {
            case ROUTE -> route(entry, settings);
            case GROUP, SCOPE -> walk(entry.children(), settings);
            case RESOURCES ->
                with(
                        entry,
                        entry.value(EntryKey.RESOURCE) != null ? EntryKey.RESOURCE : EntryKey.RESOURCES_NAME,
                        settings,
                        name -> {
                            ResourceExpander resources = new ResourceExpander(entry, name, settings, expansion);
                            walk(entry.collection(), resources.inCollection());
                            drafts.addAll(resources.drafts());
                            leftOut.addAll(resources.leftOut());
                            overlooked.addAll(resources.overlooked);
                            walk(entry.children(), resources.nested());
                        });
            case INCLUDE -> with(entry, EntryKey.INCLUDE, settings, location -> include(location, settings));
            case STRATEGY -> with(entry, EntryKey.STRATEGY, settings, name -> strategy(entry, name, settings));
        }
        if (entry.hasMaps() && !incomplete) {
            new UnusedSettings(entry, drafts.subList(first, drafts.size()), expansion.problems())
                    .check(expansion.beans().localeParameter());
        }
    }

    /**
     * Passes on the value of the key that defines the entry's kind, such as {@code include}, and reports mistakes at
     * that key's line.
     */
    private void with(RouteEntry entry, EntryKey key, InheritedSettings settings, Consumer<String> use) {
        LocatedValue<String> text = entry.text(key);
        if (text != null) {
            attempt(text.place(), () -> use.accept(text.value()));
        } else if (!settings.damaged) {
            throw new ProblemException("'" + key + "' needs a value.");
        }
    }

    private InheritedSettings inScope(RouteEntry entry, InheritedSettings outer) {
        LocatedValue<String> scope = entry.text(EntryKey.SCOPE);
        if (scope == null) {
            return outer;
        }
        String name = scope.value();
        openedScopes.add(Declarations.relaxed(name));
        RouteEntry settings = declarations.scope(name).orElseGet(() -> {
            expansion
                    .problems()
                    .add(
                            scope.place(),
                            "Unknown scope '" + name + "'." + SpellingHints.hint(name, declarations.scopeNames())
                                    + " Scopes are defined under lead.router.scopes, or with Routes.defineScope.");
            return new RouteEntry(EntryKind.SCOPE, scope.place()).markDamaged();
        });
        expansion.problems().check(scope.place(), () -> SettingParser.name(name));
        InheritedSettings inner = outer.enterScope(name, settings, expansion);
        actionPrefixes.add(inner.actionPrefix);
        return inner;
    }

    private void route(RouteEntry entry, InheritedSettings settings) {
        Map<String, LocatedValue<Object>> paths = entry.map(EntryKey.PATHS);
        if (paths.isEmpty()) {
            with(
                    entry,
                    EntryKey.PATH,
                    settings,
                    path -> drafts.add(
                            RouteDraft.of(entry, settings, expansion.parser().path(path), settings.defaults)));
            return;
        }
        if (entry.value(EntryKey.PATH) != null) {
            throw new ProblemException("A route has 'path' or 'paths', not both.");
        }
        InheritedSettings persisting = settings.enter(
                new RouteEntry(EntryKind.ROUTE, entry.place()).add(EntryKey.PERSIST, "locale", entry.place()),
                expansion);
        paths.forEach((locale, path) -> attempt(path.place(), () -> {
            RouteDraft draft = RouteDraft.of(
                    entry, persisting, expansion.parser().path(path.value().toString()), settings.defaults);
            drafts.add(FixedParameters.fix(draft, "locale", locale)
                    .orElseThrow(
                            () -> new ProblemException("The regex of {locale} does not accept '" + locale + "'.")));
        }));
    }

    private void include(String location, InheritedSettings settings) {
        for (IncludeLoader.File file : counter.read(location, openFiles.peekLast())) {
            if (openFiles.stream().anyMatch(open -> open.id().equals(file.id()))) {
                throw new ProblemException("This include is circular: "
                        + openFiles.stream().map(IncludeLoader.File::name).collect(Collectors.joining(" -> ")) + " -> "
                        + file.name() + ".");
            }
            files.add(file.id());
            openFiles.addLast(file);
            walk(file.entries(), settings);
            openFiles.removeLast();
        }
    }

    private void strategy(RouteEntry entry, String name, InheritedSettings settings) {
        RouteStrategy strategy = expansion.beans().strategy(name);
        Map<String, Object> options = new LinkedHashMap<>();
        entry.map(EntryKey.OPTIONS).forEach((option, value) -> options.put(option, value.value()));
        RouteEntry declared = new RouteEntry(EntryKind.GROUP, entry.place());
        try {
            strategy.declare(new JavaRoutes(declarations, declared), Collections.unmodifiableMap(options));
        } catch (IllegalArgumentException refused) {
            throw new ProblemException("The strategy '" + name + "' refuses its options: " + refused.getMessage());
        } catch (RuntimeException failure) {
            // Not a ProblemException, which would lose the stack trace.
            throw new IllegalStateException(
                    entry.place() + ": The strategy '" + name + "' failed: " + failure, failure);
        }
        countAndWalk(declared.children(), settings);
    }
}
