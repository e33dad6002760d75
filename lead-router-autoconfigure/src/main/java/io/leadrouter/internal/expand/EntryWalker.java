package io.leadrouter.internal.expand;

import io.leadrouter.RouteStrategy;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.ExpansionLimit;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.declare.JavaRoutes;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Kind;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Spelling;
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

    final List<Draft> drafts = new ArrayList<>();

    /** The {@code action-prefix} of every group, stacked with those around it. */
    final Set<String> actionPrefixes = new HashSet<>();

    /** The ids of the files that were included. */
    final Set<String> files = new LinkedHashSet<>();

    /** Whether some entry was left out because of a mistake. */
    boolean incomplete;

    private final Declarations declarations;
    private final EntryCounter counter;
    private final Expansion expansion;
    private final Deque<Includes.File> openFiles = new ArrayDeque<>();
    private final Set<String> openedScopes = new HashSet<>();
    private int depth;
    private int opened;

    EntryWalker(Declarations declarations, EntryCounter counter, Expansion expansion) {
        this.declarations = declarations;
        this.counter = counter;
        this.expansion = expansion;
    }

    void walk() {
        Inherited global = new Inherited().enter(declarations.root(), expansion);
        countAndWalk(declarations.root().children(), global);
        // A scope that nothing opens is checked all the same, and still keeps its actions from conventions.
        for (String name : declarations.scopeNames()) {
            if (openedScopes.add(Declarations.relaxed(name))) {
                Entry scope = declarations.scope(name).orElseThrow();
                actionPrefixes.add(global.anywhere().enter(scope, expansion).actionPrefix);
            }
        }
    }

    private void countAndWalk(List<Entry> entries, Inherited outer) {
        incomplete |= !counter.add(entries, openFiles.peekLast());
        walk(entries, outer);
    }

    private void walk(List<Entry> entries, Inherited outer) {
        depth++;
        for (Entry entry : entries) {
            // Files that include each other are counted in part, so what is opened has a bound of its own.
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

    private void attempt(Place place, Runnable step) {
        if (!expansion.problems().check(place, step)) {
            incomplete = true;
        }
    }

    private void open(Entry entry, Inherited outer) {
        if (depth > MAX_DEPTH) {
            throw new Mistake("Entries nest more than " + MAX_DEPTH + " deep. Does a strategy use itself?");
        }
        Inherited entered = inScope(entry, outer).enter(entry, expansion);
        Inherited settings = entry.text(Key.SCOPE) == null ? entered : entered.namingActionPrefix();
        actionPrefixes.add(settings.actionPrefix);
        incomplete |= settings.damaged;
        switch (entry.kind()) {
            case ROUTE -> route(entry, settings);
            case GROUP, SCOPE -> walk(entry.children(), settings);
            case RESOURCES ->
                with(entry, Key.RESOURCES_NAME, settings, name -> {
                    Resources resources = new Resources(entry, name, settings, expansion);
                    drafts.addAll(resources.drafts());
                    walk(entry.children(), resources.nested());
                });
            case INCLUDE -> with(entry, Key.INCLUDE, settings, location -> include(location, settings));
            case STRATEGY -> with(entry, Key.STRATEGY, settings, name -> strategy(entry, name, settings));
        }
    }

    /** Uses the key that makes the entry what it is, and reports mistakes at that key's line. */
    private void with(Entry entry, Key key, Inherited settings, Consumer<String> use) {
        Placed<String> text = entry.text(key);
        if (text != null) {
            attempt(text.place(), () -> use.accept(text.value()));
        } else if (!settings.damaged) {
            throw new Mistake("'" + key + "' needs a value.");
        }
    }

    private Inherited inScope(Entry entry, Inherited outer) {
        Placed<String> scope = entry.text(Key.SCOPE);
        if (scope == null) {
            return outer;
        }
        String name = scope.value();
        openedScopes.add(Declarations.relaxed(name));
        Entry settings = declarations.scope(name).orElseGet(() -> {
            expansion
                    .problems()
                    .add(
                            scope.place(),
                            "Unknown scope '" + name + "'." + Spelling.hint(name, declarations.scopeNames())
                                    + " Scopes are defined under lead.router.scopes, or with Routes.defineScope.");
            return new Entry(Kind.SCOPE, scope.place()).markDamaged();
        });
        expansion.problems().check(scope.place(), () -> Settings.name(name));
        Inherited inner = outer.enterScope(name, settings, expansion);
        actionPrefixes.add(inner.actionPrefix);
        return inner;
    }

    private void route(Entry entry, Inherited settings) {
        Map<String, Placed<Object>> paths = entry.map(Key.PATHS);
        if (paths.isEmpty()) {
            with(
                    entry,
                    Key.PATH,
                    settings,
                    path -> drafts.add(
                            Draft.of(entry, settings, expansion.parser().path(path), settings.defaults)));
            return;
        }
        if (entry.value(Key.PATH) != null) {
            throw new Mistake("A route has 'path' or 'paths', not both.");
        }
        Inherited persisting = settings.enter(
                new Entry(Kind.ROUTE, entry.place()).add(Key.PERSIST, "locale", entry.place()), expansion);
        paths.forEach((locale, path) -> attempt(path.place(), () -> {
            Draft draft = Draft.of(
                    entry, persisting, expansion.parser().path(path.value().toString()), settings.defaults);
            drafts.add(Fixing.fix(draft, "locale", locale)
                    .orElseThrow(() -> new Mistake("The regex of {locale} does not accept '" + locale + "'.")));
        }));
    }

    private void include(String location, Inherited settings) {
        for (Includes.File file : counter.read(location, openFiles.peekLast())) {
            if (openFiles.stream().anyMatch(open -> open.id().equals(file.id()))) {
                throw new Mistake("This include is circular: "
                        + openFiles.stream().map(Includes.File::name).collect(Collectors.joining(" -> ")) + " -> "
                        + file.name() + ".");
            }
            files.add(file.id());
            openFiles.addLast(file);
            walk(file.entries(), settings);
            openFiles.removeLast();
        }
    }

    private void strategy(Entry entry, String name, Inherited settings) {
        RouteStrategy strategy = expansion.beans().strategy(name);
        Map<String, Object> options = new LinkedHashMap<>();
        entry.map(Key.OPTIONS).forEach((option, value) -> options.put(option, value.value()));
        Entry declared = new Entry(Kind.GROUP, entry.place());
        try {
            strategy.declare(new JavaRoutes(declarations, declared), Collections.unmodifiableMap(options));
        } catch (IllegalArgumentException refused) {
            throw new Mistake("The strategy '" + name + "' refuses its options: " + refused.getMessage());
        } catch (RuntimeException failure) {
            // Not a Mistake, which would lose the stack trace.
            throw new IllegalStateException(
                    entry.place() + ": The strategy '" + name + "' failed: " + failure, failure);
        }
        countAndWalk(declared.children(), settings);
    }
}
