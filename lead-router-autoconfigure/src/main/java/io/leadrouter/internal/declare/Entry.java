package io.leadrouter.internal.declare;

import io.leadrouter.internal.problem.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code routes}, or the settings of a scope, with nothing checked or inherited yet. Values are text, but
 * Java may give an object for a target, a resolver or middleware, and a list for a default.
 */
public final class Entry {

    private final Kind kind;
    private final Place place;
    private final Map<Key, Placed<Object>> values = new EnumMap<>(Key.class);
    private final Map<Key, List<Placed<Object>>> lists = new HashMap<>();
    private final Map<Key, Map<String, Placed<Object>>> maps = new HashMap<>();
    private final List<Entry> children = new ArrayList<>();

    private boolean damaged;

    public Entry(Kind kind, Place place) {
        this.kind = kind;
        this.place = place;
    }

    public Kind kind() {
        return kind;
    }

    public Place place() {
        return place;
    }

    /** The entries under {@code routes}; the list is the entry's own, to be added to. */
    public List<Entry> children() {
        return children;
    }

    /** Notes that a key could not be read, so that what follows from that is not reported as well. */
    public Entry markDamaged() {
        damaged = true;
        return this;
    }

    public boolean isDamaged() {
        return damaged;
    }

    public Entry set(Key key, Object value, Place at) {
        values.put(key, new Placed<>(value, at));
        return this;
    }

    /** Gives the key an empty list, which is not the same as leaving it out: {@code only: []} declares no action. */
    public Entry startList(Key key) {
        lists.put(key, new ArrayList<>());
        return this;
    }

    public boolean hasList(Key key) {
        return lists.containsKey(key);
    }

    public Entry add(Key key, Object item, Place at) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(new Placed<>(item, at));
        return this;
    }

    public Entry put(Key key, String name, Object value, Place at) {
        maps.computeIfAbsent(key, absent -> new LinkedHashMap<>()).put(name, new Placed<>(value, at));
        return this;
    }

    public @Nullable Placed<Object> value(Key key) {
        return values.get(key);
    }

    /** The value if it is text. */
    public @Nullable Placed<String> text(Key key) {
        Placed<Object> value = values.get(key);
        return value != null && value.value() instanceof String text ? new Placed<>(text, value.place()) : null;
    }

    public boolean flag(Key key, boolean otherwise) {
        Placed<Object> value = values.get(key);
        return value == null ? otherwise : value.value().equals(true);
    }

    public List<Placed<Object>> list(Key key) {
        return lists.getOrDefault(key, List.of());
    }

    public List<String> texts(Key key) {
        List<String> texts = new ArrayList<>(0);
        for (Placed<Object> item : list(key)) {
            texts.add(item.value().toString());
        }
        return Collections.unmodifiableList(texts);
    }

    public Map<String, Placed<Object>> map(Key key) {
        return maps.getOrDefault(key, Map.of());
    }

    /** These settings, and for each key or map name that they leave open, those of the other entry. */
    Entry over(Entry other) {
        Entry merged = new Entry(kind, place);
        for (Entry source : List.of(other, this)) {
            merged.damaged |= source.damaged;
            merged.values.putAll(source.values);
            merged.lists.putAll(source.lists);
            source.maps.forEach(
                    (key, map) -> map.forEach((name, value) -> merged.put(key, name, value.value(), value.place())));
        }
        return merged;
    }
}
