package io.leadrouter.internal.declare;

import static io.leadrouter.internal.declare.Kind.GROUP;
import static io.leadrouter.internal.declare.Kind.RESOURCES;
import static io.leadrouter.internal.declare.Kind.ROUTE;

import java.util.Locale;
import java.util.Set;

/** The keys of an entry: their form, and the kinds of entry that take them. */
public enum Key {
    PATH(Form.TEXT, ROUTE),
    PATHS(Form.MAP, ROUTE),
    TO(Form.TEXT, ROUTE),
    NAME(Form.TEXT, ROUTE),
    VIEW(Form.TEXT, ROUTE),
    REDIRECT(Form.TEXT, ROUTE),
    STATUS(Form.TEXT, ROUTE),
    RESOLVER(Form.TEXT, ROUTE),
    CACHE(Form.TEXT, ROUTE),
    SIGNED(Form.FLAG, ROUTE),
    SEALED(Form.LIST, ROUTE),
    METHODS(Form.LIST),
    HOST(Form.TEXT),
    SCHEME(Form.TEXT),
    CONSUMES(Form.LIST),
    PRODUCES(Form.LIST),
    DEFAULTS(Form.MAP),
    WHERE(Form.MAP),
    PERSIST(Form.LIST),
    MIDDLEWARE(Form.LIST),
    METHOD_OVERRIDE(Form.FLAG),
    NAMESPACE(Form.TEXT),
    PREFIX(Form.TEXT, GROUP, RESOURCES, Kind.INCLUDE, Kind.STRATEGY, Kind.SCOPE),
    SUFFIX(Form.TEXT, GROUP, RESOURCES, Kind.INCLUDE, Kind.STRATEGY, Kind.SCOPE),
    ACTION_PREFIX(Form.TEXT, GROUP, RESOURCES, Kind.INCLUDE, Kind.STRATEGY, Kind.SCOPE),
    SCOPE(Form.TEXT, GROUP, RESOURCES, Kind.INCLUDE, Kind.STRATEGY),
    ROUTES(Form.ENTRIES, GROUP, RESOURCES),
    RESOURCES_NAME(Form.TEXT, RESOURCES),
    ONLY(Form.LIST, RESOURCES),
    EXCEPT(Form.LIST, RESOURCES),
    KEY(Form.TEXT, RESOURCES),
    INCLUDE(Form.TEXT, Kind.INCLUDE),
    STRATEGY(Form.TEXT, Kind.STRATEGY),
    OPTIONS(Form.TREE, Kind.STRATEGY);

    /** What a key's value looks like. */
    public enum Form {
        TEXT,
        FLAG,
        LIST,
        MAP,
        TREE,
        ENTRIES
    }

    private final Form form;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is unmodifiable.
    private final Set<Kind> kinds;

    /** No kinds stand for all of them. */
    Key(Form form, Kind... kinds) {
        this.form = form;
        this.kinds = Set.of(kinds.length == 0 ? Kind.values() : kinds);
    }

    public Form form() {
        return form;
    }

    public boolean isFor(Kind kind) {
        return kinds.contains(kind);
    }

    /** The key as YAML spells it. */
    @Override
    public String toString() {
        return this == RESOURCES_NAME
                ? "resources"
                : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
