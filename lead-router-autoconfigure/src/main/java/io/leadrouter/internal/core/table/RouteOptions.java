package io.leadrouter.internal.core.table;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a route that are no conditions: mostly what happens between a match and the action, and the reverse in a link.
 * Code reads an option from {@link #values}. Those that each request or link needs are also kept in fields.
 */
public final class RouteOptions {

    public static final RouteOptions NONE = new RouteOptions(EntryValues.NONE, Map.of(), null, Map.of());

    private final EntryValues values;
    private final Map<String, ParamCodec> codecs;
    private final @Nullable RouteResolver resolver;
    private final Map<String, Optional<VariableRegex>> sealed;
    private final Set<String> persist;
    private final List<String> persistQuery;
    private final boolean signed;

    private RouteOptions(
            EntryValues values,
            Map<String, ParamCodec> codecs,
            @Nullable RouteResolver resolver,
            Map<String, Optional<VariableRegex>> sealed) {
        this.values = values;
        this.codecs = Map.copyOf(codecs);
        this.resolver = resolver;
        this.sealed = Map.copyOf(sealed);
        this.persist = Set.copyOf(values.texts(EntryKey.PERSIST));
        this.persistQuery = values.texts(EntryKey.PERSIST_QUERY);
        this.signed = values.flag(EntryKey.SIGNED, false);
    }

    /**
     * Returns {@link #NONE} for a plain route, which then stays in the CPU cache.
     *
     * @param codecs those for the route's variables, by name
     * @param sealed the names of encrypted parameters, each with the regex of its plain value if it has one
     */
    public static RouteOptions of(
            EntryValues values,
            Map<String, ParamCodec> codecs,
            @Nullable RouteResolver resolver,
            Map<String, Optional<VariableRegex>> sealed) {
        return values.all().isEmpty()
                        && values.nesting().isEmpty()
                        && codecs.isEmpty()
                        && resolver == null
                        && sealed.isEmpty()
                ? NONE
                : new RouteOptions(values, codecs, resolver, sealed);
    }

    public EntryValues values() {
        return values;
    }

    public Map<String, ParamCodec> codecs() {
        return codecs;
    }

    public @Nullable RouteResolver resolver() {
        return resolver;
    }

    public Map<String, Optional<VariableRegex>> sealed() {
        return sealed;
    }

    public Set<String> persist() {
        return persist;
    }

    public List<String> persistQuery() {
        return persistQuery;
    }

    public boolean signed() {
        return signed;
    }

    /** Bean names and {@link RouteMiddleware} objects, outermost first. */
    public List<Object> middleware() {
        return values.list(EntryKey.MIDDLEWARE);
    }

    public boolean methodOverride() {
        return values.flag(EntryKey.METHOD_OVERRIDE, true);
    }

    /** Whether the route stands in for mapping annotations of its action, which may have been removed since. */
    public boolean takesOver() {
        return values.flag(EntryKey.TAKES_OVER, false);
    }

    public boolean needsKeys() {
        return signed || !sealed.isEmpty();
    }

    /** Whether the action gets other values than the URL shows, which also means that the route may decline. */
    public boolean converts() {
        return resolver != null || !codecs.isEmpty() || !sealed.isEmpty();
    }
}
