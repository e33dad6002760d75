package io.leadrouter.internal.core.table;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options of a route as they were written, with those of its groups. Immutable. */
public final class EntryValues {

    public static final EntryValues NONE = new EntryValues(Map.of(), Map.of());

    private final Map<EntryKey, Object> values;
    private final Map<String, String> nesting;

    private EntryValues(Map<EntryKey, Object> values, Map<String, String> nesting) {
        this.values = values;
        this.nesting = nesting;
    }

    /** Notes that the resource with the key {@code child} is nested in the one with the key {@code parent}. */
    public EntryValues nesting(String child, String parent) {
        Map<String, String> next = new HashMap<>(nesting);
        next.put(child, parent);
        return new EntryValues(values, next);
    }

    /** The key of each nested resource's parent, by its own. */
    public Map<String, String> nesting() {
        return nesting;
    }

    /** Returns the values with those of an inner entry's key, which is a flag, a text, an object, a list or a map. */
    public EntryValues with(EntryKey key, Object value) {
        Map<EntryKey, Object> next = new EnumMap<>(EntryKey.class);
        next.putAll(values);
        next.merge(
                key,
                value,
                (outer, inner) -> key.inheritance() == EntryKey.Inheritance.ADDS_UP ? sum(outer, inner) : inner);
        return new EntryValues(next, nesting);
    }

    private static Object sum(Object outer, Object inner) {
        if (outer instanceof List<?> first && inner instanceof List<?> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }
        Map<Object, Object> both = new LinkedHashMap<>((Map<?, ?>) outer);
        both.putAll((Map<?, ?>) inner);
        return both;
    }

    public Map<EntryKey, Object> all() {
        return Collections.unmodifiableMap(values);
    }

    public boolean flag(EntryKey key, boolean otherwise) {
        return values.getOrDefault(key, otherwise).equals(true);
    }

    public List<Object> list(EntryKey key) {
        return values.get(key) instanceof List<?> items ? List.copyOf(items) : List.of();
    }

    public Map<?, ?> map(EntryKey key) {
        return values.get(key) instanceof Map<?, ?> map ? map : Map.of();
    }

    public List<String> texts(EntryKey key) {
        return list(key).stream().map(Object::toString).distinct().toList();
    }
}
