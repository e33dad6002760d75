package io.leadrouter.internal.config.model;

import static io.leadrouter.internal.config.model.EntryKind.GROUP;
import static io.leadrouter.internal.config.model.EntryKind.RESOURCES;
import static io.leadrouter.internal.config.model.EntryKind.ROUTE;

import java.util.Locale;
import java.util.Set;

/** The keys of an entry: their form, and the kinds of entry that take them. */
public enum EntryKey {
    PATH(Form.TEXT, ROUTE),
    PATHS(Form.MAP, ROUTE),
    TO(Form.TEXT, ROUTE),
    NAME(Form.TEXT, ROUTE),
    VIEW(Form.TEXT, ROUTE),
    REDIRECT(Form.TEXT, ROUTE),
    STATUS(Form.TEXT, ROUTE),
    KEEP_QUERY(Form.FLAG, ROUTE),
    RESOLVER(Form.TEXT, ROUTE),
    CACHE(Form.TEXT, ROUTE),
    SIGNED(Form.FLAG, ROUTE),
    SEALED(Form.LIST, ROUTE),
    METHODS(Form.LIST),
    HOST(Form.TEXT),
    SCHEME(Form.TEXT),
    CONSUMES(Form.LIST),
    PRODUCES(Form.LIST),
    PARAMS(Form.LIST),
    HEADERS(Form.LIST),
    VERSION(Form.TEXT),
    TAKES_OVER(Form.FLAG),
    DEFAULTS(Form.MAP),
    WHERE(Form.MAP),
    PERSIST(Form.LIST),
    PERSIST_QUERY(Form.LIST),
    MIDDLEWARE(Form.LIST),
    METHOD_OVERRIDE(Form.FLAG),
    NAMESPACE(Form.TEXT),
    PREFIX(Form.TEXT, GROUP, RESOURCES, EntryKind.INCLUDE, EntryKind.STRATEGY, EntryKind.SCOPE),
    SUFFIX(Form.TEXT, GROUP, RESOURCES, EntryKind.INCLUDE, EntryKind.STRATEGY, EntryKind.SCOPE),
    ACTION_PREFIX(Form.TEXT, GROUP, RESOURCES, EntryKind.INCLUDE, EntryKind.STRATEGY, EntryKind.SCOPE),
    SCOPE(Form.TEXT, GROUP, RESOURCES, EntryKind.INCLUDE, EntryKind.STRATEGY),
    ROUTES(Form.ENTRIES, GROUP, RESOURCES),
    RESOURCES_NAME(Form.TEXT, RESOURCES),
    ONLY(Form.LIST, RESOURCES),
    EXCEPT(Form.LIST, RESOURCES),
    KEY(Form.TEXT, RESOURCES),
    INCLUDE(Form.TEXT, EntryKind.INCLUDE),
    STRATEGY(Form.TEXT, EntryKind.STRATEGY),
    OPTIONS(Form.TREE, EntryKind.STRATEGY);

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
    private final Set<EntryKind> kinds;

    /** @param kinds the kinds of entry that take the key; empty for all kinds */
    EntryKey(Form form, EntryKind... kinds) {
        this.form = form;
        this.kinds = Set.of(kinds.length == 0 ? EntryKind.values() : kinds);
    }

    public Form form() {
        return form;
    }

    public boolean isFor(EntryKind kind) {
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
