package io.leadrouter.internal.core.table;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An unmodifiable map on two arrays, so that a match shares its names with its route. A null value is no entry. */
public final class RouteParameters extends AbstractMap<String, Object> {

    private final String[] names;
    private final @Nullable Object[] values;

    /** Takes over both arrays. */
    public RouteParameters(String[] names, @Nullable Object[] values) {
        this.names = names;
        this.values = values;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(name)) {
                return values[i];
            }
        }
        return null;
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return get(name) != null;
    }

    @Override
    public void forEach(BiConsumer<? super String, ? super Object> action) {
        for (int i = 0; i < names.length; i++) {
            Object value = values[i];
            if (value != null) {
                action.accept(names[i], value);
            }
        }
    }

    @Override
    public int size() {
        int size = 0;
        for (Object value : values) {
            size += value == null ? 0 : 1;
        }
        return size;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return RouteParameters.this.size();
            }

            @Override
            public Iterator<Map.Entry<String, Object>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Map.Entry<String, Object>> {

        private int next;

        @Override
        public boolean hasNext() {
            while (next < names.length && values[next] == null) {
                next++;
            }
            return next < names.length;
        }

        @Override
        public Map.Entry<String, Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return Map.entry(names[next], Objects.requireNonNull(values[next++]));
        }
    }
}
