package io.leadrouter.internal.config.model;

import io.leadrouter.GroupSettings;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.table.EntryKey;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;

/** Writes settings into an entry. Each subclass shows its users only those that its kind of entry takes. */
abstract class JavaRouteSettings<S> implements GroupSettings<S> {

    final RouteEntry entry;
    private final Class<S> type;

    JavaRouteSettings(RouteEntry entry, Class<S> type) {
        this.entry = entry;
        this.type = type;
    }

    final S set(EntryKey key, Object value) {
        // As in YAML, an empty text sets nothing, so that a value can come from a property that may be empty.
        if (!Objects.requireNonNull(value, key::toString).equals("")) {
            entry.set(key, value, entry.place());
        }
        return type.cast(this);
    }

    final S put(EntryKey key, String name, Object value) {
        entry.put(key, name, Objects.requireNonNull(value, name), entry.place());
        return type.cast(this);
    }

    final S replace(EntryKey key, Object[] items) {
        entry.startList(key);
        return add(key, items);
    }

    final S add(EntryKey key, Object[] items) {
        for (Object item : items) {
            entry.add(key, Objects.requireNonNull(item, key::toString), entry.place());
        }
        return type.cast(this);
    }

    @Override
    public S methods(String... methods) {
        return replace(EntryKey.METHODS, methods);
    }

    @Override
    public S host(String template) {
        return set(EntryKey.HOST, template);
    }

    @Override
    public S scheme(String scheme) {
        return set(EntryKey.SCHEME, scheme);
    }

    @Override
    public S consumes(String... mediaTypes) {
        return replace(EntryKey.CONSUMES, mediaTypes);
    }

    @Override
    public S produces(String... mediaTypes) {
        return replace(EntryKey.PRODUCES, mediaTypes);
    }

    @Override
    public S defaults(Map<String, ?> defaults) {
        defaults.forEach((name, value) -> entry.put(EntryKey.DEFAULTS, name, textOrTexts(value), entry.place()));
        return type.cast(this);
    }

    private static Object textOrTexts(@Nullable Object value) {
        Object listed = ObjectUtils.isArray(value) ? CollectionUtils.arrayToList(value) : value;
        return listed instanceof Collection<?> items
                ? items.stream().map(JavaRouteSettings::text).toList()
                : text(value);
    }

    private static String text(@Nullable Object value) {
        return value instanceof Enum<?> constant ? constant.name() : Objects.toString(value, "");
    }

    @Override
    public S where(String variable, String regex) {
        return put(EntryKey.WHERE, variable, regex);
    }

    @Override
    public S persist(String... parameters) {
        return add(EntryKey.PERSIST, parameters);
    }

    @Override
    public S middleware(String... beanNames) {
        return add(EntryKey.MIDDLEWARE, beanNames);
    }

    @Override
    public S middleware(RouteMiddleware middleware) {
        return add(EntryKey.MIDDLEWARE, new Object[] {middleware});
    }

    @Override
    public S namespace(String packageName) {
        return set(EntryKey.NAMESPACE, packageName);
    }

    @Override
    public S prefix(String template) {
        return set(EntryKey.PREFIX, template);
    }

    @Override
    public S suffix(String template) {
        return set(EntryKey.SUFFIX, template);
    }

    @Override
    public S actionPrefix(String prefix) {
        return set(EntryKey.ACTION_PREFIX, prefix);
    }

    @Override
    public S methodOverride(boolean allowed) {
        return set(EntryKey.METHOD_OVERRIDE, allowed);
    }

    @Override
    public S persistQuery(String... parameters) {
        return add(EntryKey.PERSIST_QUERY, parameters);
    }

    @Override
    public S params(String... expressions) {
        return add(EntryKey.PARAMS, expressions);
    }

    @Override
    public S headers(String... expressions) {
        return add(EntryKey.HEADERS, expressions);
    }

    @Override
    public S version(String version) {
        return set(EntryKey.VERSION, version);
    }

    @Override
    public S takesOver(boolean replaces) {
        return set(EntryKey.TAKES_OVER, replaces);
    }

    @Override
    public S resolver(String beanName) {
        return set(EntryKey.RESOLVER, beanName);
    }

    @Override
    public S resolver(RouteResolver resolver) {
        return set(EntryKey.RESOLVER, resolver);
    }

    @Override
    public S cache(String cacheName) {
        return set(EntryKey.CACHE, cacheName);
    }

    @Override
    public S findBy(String variable, String property) {
        return put(EntryKey.FIND_BY, variable, property);
    }

    @Override
    public S within(String variable, String property) {
        return put(EntryKey.WITHIN, variable, property);
    }

    @Override
    public S canonical(boolean redirects) {
        return set(EntryKey.CANONICAL, redirects);
    }

    @Override
    public S translate(String locale, Map<String, String> words) {
        return put(EntryKey.TRANSLATE, locale, new LinkedHashMap<>(words));
    }
}
