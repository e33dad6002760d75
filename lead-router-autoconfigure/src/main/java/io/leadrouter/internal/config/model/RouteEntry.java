package io.leadrouter.internal.config.model;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.core.table.Placeholders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code routes}, or the settings of a scope, with nothing checked or inherited yet. Values are text, but
 * Java may give an object for a target, a resolver or middleware, and a list for a default.
 */
public final class RouteEntry {

    private final EntryKind kind;
    private final SourceLocation place;

    // These maps start small, since a large table has many entries at once, each with few keys.
    private final IdentityHashMap<EntryKey, LocatedValue<Object>> values = new IdentityHashMap<>(2);
    private final IdentityHashMap<EntryKey, List<LocatedValue<Object>>> lists = new IdentityHashMap<>(1);
    private Map<EntryKey, Map<String, LocatedValue<Object>>> maps = Map.of();
    private final List<RouteEntry> children = new ArrayList<>();

    private final List<RouteEntry> collection = new ArrayList<>();
    private boolean damaged;
    private Placeholders placeholders = Placeholders.NONE;

    public RouteEntry(EntryKind kind, SourceLocation place) {
        this.kind = kind;
        this.place = place;
    }

    public EntryKind kind() {
        return kind;
    }

    public SourceLocation place() {
        return place;
    }

    /** The entries under {@code routes}; the list is the entry's own, to be added to. */
    public List<RouteEntry> children() {
        return children;
    }

    /** As {@link #children}, for the entries under {@code collection}. */
    public List<RouteEntry> collection() {
        return collection;
    }

    /** Notes that a key could not be read, so that what follows from that is not reported as well. */
    public RouteEntry markDamaged() {
        damaged = true;
        return this;
    }

    public RouteEntry note(Placeholders used) {
        placeholders = placeholders.and(used);
        return this;
    }

    public Placeholders placeholders() {
        return placeholders;
    }

    public boolean isDamaged() {
        return damaged;
    }

    public RouteEntry set(EntryKey key, Object value, SourceLocation at) {
        values.put(key, new LocatedValue<>(value, at));
        return this;
    }

    /** Gives the key an empty list, which is not the same as leaving it out: {@code only: []} declares no action. */
    public RouteEntry startList(EntryKey key) {
        lists.put(key, new ArrayList<>(1));
        return this;
    }

    public boolean hasList(EntryKey key) {
        return lists.containsKey(key);
    }

    public RouteEntry add(EntryKey key, Object item, SourceLocation at) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>(1)).add(new LocatedValue<>(item, at));
        return this;
    }

    public RouteEntry put(EntryKey key, String name, Object value, SourceLocation at) {
        maps = maps.isEmpty() ? new EnumMap<>(EntryKey.class) : maps;
        maps.computeIfAbsent(key, absent -> new LinkedHashMap<>()).put(name, new LocatedValue<>(value, at));
        return this;
    }

    public @Nullable LocatedValue<Object> value(EntryKey key) {
        return values.get(key);
    }

    /** The value if it is text. */
    public @Nullable LocatedValue<String> text(EntryKey key) {
        LocatedValue<Object> value = values.get(key);
        return value != null && value.value() instanceof String text ? new LocatedValue<>(text, value.place()) : null;
    }

    public boolean flag(EntryKey key, boolean otherwise) {
        LocatedValue<Object> value = values.get(key);
        return value == null ? otherwise : value.value().equals(true);
    }

    public List<LocatedValue<Object>> list(EntryKey key) {
        return lists.getOrDefault(key, List.of());
    }

    public List<String> texts(EntryKey key) {
        if (!hasList(key)) {
            return List.of();
        }
        List<String> texts = new ArrayList<>(list(key).size());
        for (LocatedValue<Object> item : list(key)) {
            texts.add(item.value().toString());
        }
        return Collections.unmodifiableList(texts);
    }

    public Map<String, LocatedValue<Object>> map(EntryKey key) {
        return maps.getOrDefault(key, Map.of());
    }

    /** Returns a key's value without its places; null if the entry lacks it. */
    public @Nullable Object plain(EntryKey key) {
        if (maps.containsKey(key)) {
            Map<String, Object> plain = new LinkedHashMap<>();
            map(key).forEach((name, value) -> plain.put(name, value.value()));
            return plain;
        }
        LocatedValue<Object> single = values.get(key);
        if (single != null) {
            return single.value();
        }
        return list(key).isEmpty()
                ? null
                : list(key).stream().map(LocatedValue::value).toList();
    }

    /** Returns these settings merged over the other entry's, key by key, and name by name within a map. */
    RouteEntry over(RouteEntry other) {
        RouteEntry merged = new RouteEntry(kind, place);
        for (RouteEntry source : List.of(other, this)) {
            merged.damaged |= source.damaged;
            merged.note(source.placeholders);
            merged.values.putAll(source.values);
            merged.lists.putAll(source.lists);
            source.maps.forEach(
                    (key, map) -> map.forEach((name, value) -> merged.put(key, name, value.value(), value.place())));
        }
        return merged;
    }

    public boolean hasMaps() {
        return !maps.isEmpty();
    }

    /** Whether it has no key but some of these. */
    public boolean hasOnly(Set<EntryKey> keys) {
        return maps.isEmpty() && keys.containsAll(values.keySet()) && keys.containsAll(lists.keySet());
    }

    boolean isEmpty() {
        return values.isEmpty() && lists.isEmpty() && maps.isEmpty() && children.isEmpty() && !damaged;
    }
}
