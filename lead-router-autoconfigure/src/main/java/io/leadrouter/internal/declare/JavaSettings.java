package io.leadrouter.internal.declare;

import io.leadrouter.GroupSettings;
import io.leadrouter.RouteMiddleware;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;

/** Writes settings into an entry. Each subclass shows its users only those that its kind of entry takes. */
abstract class JavaSettings<S> implements GroupSettings<S> {

    final Entry entry;
    private final Class<S> type;

    JavaSettings(Entry entry, Class<S> type) {
        this.entry = entry;
        this.type = type;
    }

    final S set(Key key, Object value) {
        // As in YAML, an empty text sets nothing, so that a value can come from a property that may be empty.
        if (!Objects.requireNonNull(value, key::toString).equals("")) {
            entry.set(key, value, entry.place());
        }
        return type.cast(this);
    }

    final S replace(Key key, Object[] items) {
        entry.startList(key);
        return add(key, items);
    }

    final S add(Key key, Object[] items) {
        for (Object item : items) {
            entry.add(key, Objects.requireNonNull(item, key::toString), entry.place());
        }
        return type.cast(this);
    }

    @Override
    public S methods(String... methods) {
        return replace(Key.METHODS, methods);
    }

    @Override
    public S host(String template) {
        return set(Key.HOST, template);
    }

    @Override
    public S scheme(String scheme) {
        return set(Key.SCHEME, scheme);
    }

    @Override
    public S consumes(String... mediaTypes) {
        return replace(Key.CONSUMES, mediaTypes);
    }

    @Override
    public S produces(String... mediaTypes) {
        return replace(Key.PRODUCES, mediaTypes);
    }

    @Override
    public S defaults(Map<String, ?> defaults) {
        defaults.forEach((name, value) -> entry.put(Key.DEFAULTS, name, textOrTexts(value), entry.place()));
        return type.cast(this);
    }

    private static Object textOrTexts(@Nullable Object value) {
        Object listed = ObjectUtils.isArray(value) ? CollectionUtils.arrayToList(value) : value;
        return listed instanceof Collection<?> items
                ? items.stream().map(JavaSettings::text).toList()
                : text(value);
    }

    private static String text(@Nullable Object value) {
        return value instanceof Enum<?> constant ? constant.name() : Objects.toString(value, "");
    }

    @Override
    public S where(String variable, String regex) {
        entry.put(Key.WHERE, variable, Objects.requireNonNull(regex, variable), entry.place());
        return type.cast(this);
    }

    @Override
    public S persist(String... parameters) {
        return add(Key.PERSIST, parameters);
    }

    @Override
    public S middleware(String... beanNames) {
        return add(Key.MIDDLEWARE, beanNames);
    }

    @Override
    public S middleware(RouteMiddleware middleware) {
        return add(Key.MIDDLEWARE, new Object[] {middleware});
    }

    @Override
    public S namespace(String packageName) {
        return set(Key.NAMESPACE, packageName);
    }

    @Override
    public S prefix(String template) {
        return set(Key.PREFIX, template);
    }

    @Override
    public S suffix(String template) {
        return set(Key.SUFFIX, template);
    }

    @Override
    public S actionPrefix(String prefix) {
        return set(Key.ACTION_PREFIX, prefix);
    }

    @Override
    public S methodOverride(boolean allowed) {
        return set(Key.METHOD_OVERRIDE, allowed);
    }
}
