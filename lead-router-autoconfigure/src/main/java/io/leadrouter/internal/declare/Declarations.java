package io.leadrouter.internal.declare;

import io.leadrouter.internal.problem.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * All that an application declares.
 *
 * @param root a group with the global settings and all entries
 * @param scopes the definitions of scopes, each with its name under {@link Key#SCOPE}
 */
public record Declarations(Entry root, List<Entry> scopes) {

    public Declarations() {
        this(new Entry(Kind.GROUP, new Place("lead.router", 0)), new ArrayList<>());
    }

    public void defineScope(String name, Entry settings) {
        scopes.add(settings.set(Key.SCOPE, name, settings.place()));
    }

    public List<String> scopeNames() {
        return scopes.stream().map(Declarations::nameOf).toList();
    }

    /** The settings of a scope. An earlier definition wins key by key, so properties override Java. */
    public Optional<Entry> scope(String name) {
        return scopes.stream()
                .filter(scope -> relaxed(nameOf(scope)).equals(relaxed(name)))
                .reduce(Entry::over);
    }

    /** A name without what an environment variable cannot spell. */
    public static String relaxed(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    private static String nameOf(Entry scope) {
        return Objects.requireNonNull(scope.text(Key.SCOPE)).value();
    }
}
