package io.leadrouter.internal.core.table;

import static io.leadrouter.internal.core.table.EntryKind.GROUP;
import static io.leadrouter.internal.core.table.EntryKind.RESOURCES;
import static io.leadrouter.internal.core.table.EntryKind.ROUTE;

import java.util.Locale;
import java.util.Set;

/**
 * The keys of an entry, each declared once. The reader, the groups, the JSON Schema and the listings of the table all take a
 * key from here.
 */
public enum EntryKey {
    PATH(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The path template, such as /posts/{id:\\d+}[/{slug}]. For a resource, what stands in place of its name.",
            ROUTE,
            RESOURCES),
    PATHS(Form.MAP, Inheritance.EXPANDED, "A path template for each locale.", ROUTE),
    TO(Form.TEXT, Inheritance.EXPANDED, "The action, such as Posts::view.", ROUTE),
    NAME(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The name that links use. Without one, Posts::view is named posts.view. For a resource, the start of its routes' names.",
            ROUTE,
            RESOURCES),
    VIEW(Form.TEXT, Inheritance.EXPANDED, "A view to render, with the parameters as its model.", ROUTE),
    REDIRECT(Form.TEXT, Inheritance.EXPANDED, "The route name, path or URL to redirect to.", ROUTE),
    STATUS(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The status of the redirect. By default 301, and 308 for methods other than GET and HEAD.",
            ROUTE),
    KEEP_QUERY(Form.FLAG, Inheritance.OWN, "Whether a redirect to a path or URL keeps the query.", ROUTE),
    RESOLVER(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The name of a RouteResolver bean. It runs after those of the groups around it."),
    CACHE(Form.TEXT, Inheritance.EXPANDED, "The Spring cache for the resolver's answers."),
    FIND_BY(
            Form.MAP,
            Inheritance.ADDS_UP,
            "For a variable that stands for an entity, the property to find it by; its id by default."),
    WITHIN(
            Form.MAP,
            Inheritance.ADDS_UP,
            "For a variable that stands for an entity, the property that holds its parent, or none."),
    CANONICAL(
            Form.FLAG,
            Inheritance.INNER_WINS,
            "Whether a GET is redirected if its path differs from the link to its entity."),
    TRANSLATE(
            Form.TREE, Inheritance.EXPANDED, "For each locale, the words that replace literal segments of the paths."),
    SIGNED(Form.FLAG, Inheritance.OWN, "Whether links carry a signature, without which a request gets a 403.", ROUTE),
    SEALED(Form.LIST, Inheritance.OWN, "The parameters whose values travel encrypted.", ROUTE),
    METHODS(Form.LIST, Inheritance.EXPANDED, "The HTTP methods; any by default."),
    HOST(Form.TEXT, Inheritance.EXPANDED, "The host template, such as {tenant}.example.com."),
    SCHEME(Form.TEXT, Inheritance.EXPANDED, "The scheme that requests must have."),
    CONSUMES(Form.LIST, Inheritance.EXPANDED, "The media types of request bodies, as in @RequestMapping."),
    PRODUCES(Form.LIST, Inheritance.EXPANDED, "The media types of responses, as in @RequestMapping."),
    PARAMS(
            Form.LIST,
            Inheritance.EXPANDED,
            "Conditions on request parameters, as in @RequestMapping: a, !a, a=1 or a!=1."),
    HEADERS(Form.LIST, Inheritance.EXPANDED, "Conditions on headers, as in @RequestMapping: a, !a, a=1 or a!=1."),
    VERSION(Form.TEXT, Inheritance.EXPANDED, "The API version, such as 1.2 or 1.2+. Needs Spring Framework 7."),
    TAKES_OVER(Form.FLAG, Inheritance.INNER_WINS, "Whether the route replaces the mapping annotations of its action."),
    DEFAULTS(
            Form.MAP,
            Inheritance.EXPANDED,
            "For a variable, its value when absent; for any other name, a fixed parameter."),
    WHERE(Form.MAP, Inheritance.EXPANDED, "Regexes by variable name."),
    PERSIST(Form.LIST, Inheritance.ADDS_UP, "The parameters that links inherit from the current request."),
    PERSIST_QUERY(
            Form.LIST, Inheritance.ADDS_UP, "The query parameters that links carry over from the current request."),
    MIDDLEWARE(
            Form.LIST, Inheritance.ADDS_UP, "Names of RouteMiddleware or HandlerInterceptor beans, outermost first."),
    METHOD_OVERRIDE(
            Form.FLAG,
            Inheritance.INNER_WINS,
            "Whether a POST form with the field _method can reach a PUT, PATCH or DELETE route."),
    NAMESPACE(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The package of the controllers. One that starts with a dot extends the outer one."),
    PREFIX(
            Form.TEXT,
            Inheritance.EXPANDED,
            "A template before each path.",
            GROUP,
            RESOURCES,
            EntryKind.INCLUDE,
            EntryKind.STRATEGY,
            EntryKind.SCOPE),
    SUFFIX(
            Form.TEXT,
            Inheritance.EXPANDED,
            "A template after each path.",
            GROUP,
            RESOURCES,
            EntryKind.INCLUDE,
            EntryKind.STRATEGY,
            EntryKind.SCOPE),
    ACTION_PREFIX(
            Form.TEXT,
            Inheritance.EXPANDED,
            "A word before each action's name: admin sends index to adminIndex.",
            GROUP,
            RESOURCES,
            EntryKind.INCLUDE,
            EntryKind.STRATEGY,
            EntryKind.SCOPE),
    SCOPE(
            Form.TEXT,
            Inheritance.EXPANDED,
            "Takes the settings of this scope, and puts its name before route names.",
            GROUP,
            RESOURCES,
            EntryKind.INCLUDE,
            EntryKind.STRATEGY),
    ROUTES(Form.ENTRIES, Inheritance.EXPANDED, "Entries, tried from top to bottom.", GROUP, RESOURCES),
    RESOURCES_NAME(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The controller whose standard actions get routes, such as posts.",
            RESOURCES),
    RESOURCE(
            Form.TEXT,
            Inheritance.EXPANDED,
            "As resources, for a single thing without an id, such as account.",
            RESOURCES),
    PATH_NAMES(Form.MAP, Inheritance.EXPANDED, "The last segments of the paths of add and edit.", RESOURCES),
    COLLECTION(
            Form.ENTRIES,
            Inheritance.EXPANDED,
            "Entries below the resource's own path, which come before those with its key.",
            RESOURCES),
    ONLY(Form.LIST, Inheritance.EXPANDED, "The standard actions to declare.", RESOURCES),
    EXCEPT(Form.LIST, Inheritance.EXPANDED, "The standard actions to leave out.", RESOURCES),
    KEY(Form.TEXT, Inheritance.EXPANDED, "The name of the variable that identifies an item; id by default.", RESOURCES),
    INCLUDE(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The location of a YAML file with routes, or a pattern such as classpath*:routes/*.yml.",
            EntryKind.INCLUDE),
    STRATEGY(
            Form.TEXT,
            Inheritance.EXPANDED,
            "The name of a RouteStrategy bean, which declares routes.",
            EntryKind.STRATEGY),
    OPTIONS(Form.TREE, Inheritance.EXPANDED, "What the strategy is given.", EntryKind.STRATEGY);

    /** What a key's value looks like. */
    public enum Form {
        TEXT,
        FLAG,
        LIST,
        MAP,
        TREE,
        ENTRIES
    }

    /** How a key passes from a group to its routes. All but the first are options, which a route keeps as {@link EntryValues}. */
    public enum Inheritance {
        /** The table's builder turns the key into paths, names, targets or conditions. */
        EXPANDED,
        /** It holds only for the entry that has it. */
        OWN,
        INNER_WINS,
        /** Lists are joined, outermost first, and maps are merged name by name. */
        ADDS_UP
    }

    private final Form form;
    private final Inheritance inheritance;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is unmodifiable.
    private final Set<EntryKind> kinds;

    /** @param kinds the kinds of entry that take the key; empty for all kinds */
    EntryKey(Form form, Inheritance inheritance, String description, EntryKind... kinds) {
        this.inheritance = inheritance;
        this.description = description;
        this.form = form;
        this.kinds = Set.of(kinds.length == 0 ? EntryKind.values() : kinds);
    }

    public Form form() {
        return form;
    }

    public Inheritance inheritance() {
        return inheritance;
    }

    public String description() {
        return description;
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
