package io.leadrouter.internal.yaml;

import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Kind;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads entries and scopes from nodes, noting each key that is unknown, misplaced or of the wrong form. */
final class EntryReader {

    private final Map<String, Key> keys = Arrays.stream(Key.values())
            .collect(Collectors.toMap(key -> Declarations.relaxed(key.toString()), key -> key));
    private final Scalars scalars;
    private final Problems problems;

    EntryReader(UnaryOperator<String> placeholders, Problems problems) {
        this.scalars = new Scalars(placeholders);
        this.problems = problems;
    }

    /** Stands for entries that could not be read, so that no check takes the table for complete. */
    static Entry gap(Place place) {
        return new Entry(Kind.GROUP, place).markDamaged();
    }

    List<Entry> entries(Node list) {
        List<Entry> entries = new ArrayList<>();
        if (!list.keys.isEmpty()
                && list.keys.keySet().stream().noneMatch(name -> keys.containsKey(Declarations.relaxed(name)))) {
            problems.add(
                    list.place,
                    "'routes' is a list, in the order in which routes are tried. Start each entry with '- '.");
            return List.of(gap(list.place));
        }
        for (Node node : list.asList()) {
            if (!node.isEmpty() && !problems.check(node.place, () -> entries.add(entry(node)))) {
                entries.add(gap(node.place));
            }
        }
        return entries;
    }

    private Entry entry(Node node) {
        if (!node.items.isEmpty()) {
            throw new Mistake("YAML read this entry as a list. Each entry has one '- ', and a short form that starts"
                    + " with '[' needs quotes around it.");
        }
        if (node.keys.isEmpty()) {
            return ShortForm.parse(scalars.text(node, "an entry of routes"), node.place);
        }
        String first = node.keys.keySet().iterator().next();
        if (first.contains("/") || first.contains(" ")) {
            throw new Mistake("YAML read this entry as a map with the key '" + first
                    + "'. A short form that holds ': ' or starts with '{' needs quotes around it.");
        }
        return settings(node, kindOf(node));
    }

    private Kind kindOf(Node node) {
        Set<Key> present = EnumSet.noneOf(Key.class);
        Set<Key> meant = EnumSet.noneOf(Key.class);
        for (String name : node.keys.keySet()) {
            Key key = keys.get(Declarations.relaxed(name));
            if (key != null) {
                present.add(key);
            } else {
                Spelling.nearest(name, keys.keySet()).map(keys::get).ifPresent(meant::add);
            }
        }
        meant.addAll(present);
        // A misspelt key counts as what was meant, so that it causes one error and not one for each neighbour.
        Kind kind = kindOf(present) == Kind.ROUTE && present.contains(Key.TO) ? Kind.ROUTE : kindOf(meant);
        if (kind == null) {
            throw new Mistake("This entry, with the keys " + node.keys.keySet()
                    + ", needs one of 'path', 'paths', 'routes', 'resources', 'include' and 'strategy'.");
        }
        return kind;
    }

    private static @Nullable Kind kindOf(Set<Key> present) {
        if (present.contains(Key.RESOURCES_NAME)) {
            return Kind.RESOURCES;
        }
        if (present.contains(Key.INCLUDE)) {
            return Kind.INCLUDE;
        }
        if (present.contains(Key.STRATEGY)) {
            return Kind.STRATEGY;
        }
        if (present.contains(Key.ROUTES)) {
            return Kind.GROUP;
        }
        return present.contains(Key.PATH) || present.contains(Key.PATHS) ? Kind.ROUTE : null;
    }

    Entry settings(Node node, Kind kind) {
        Entry entry = new Entry(kind, node.place);
        node.keys.forEach((name, value) -> {
            Key key = keys.get(Declarations.relaxed(name));
            if (key != null && key.isFor(kind)) {
                problems.check(value.place, () -> read(entry, key, value));
            } else {
                strayKey(entry, node, name, value);
            }
        });
        return entry;
    }

    private void strayKey(Entry entry, Node node, String name, Node value) {
        Key misplaced = keys.get(Declarations.relaxed(name));
        List<String> allowed = Arrays.stream(Key.values())
                .filter(known -> known.isFor(entry.kind()))
                .map(Key::toString)
                .toList();
        String meant = misplaced == null ? Spelling.nearest(name, allowed).orElse(null) : null;
        String cause = misplaced != null
                ? "The key '" + name + "' does not belong on " + entry.kind() + "."
                        + (misplaced == Key.PATH ? " Did you mean 'prefix'?" : "")
                : "Unknown key '" + name + "'." + unknownKeyHint(name, value, allowed);
        problems.add(value.place, cause + "\nThe keys of " + entry.kind() + " are " + String.join(", ", allowed) + ".");
        if (meant == null || value.isEmpty() || node.find(meant) != null) {
            entry.markDamaged();
        } else {
            // Read as what was meant, it hides none of the mistakes in and below the entry.
            Key key = Objects.requireNonNull(keys.get(Declarations.relaxed(meant)));
            new Problems().check(value.place, () -> read(entry, key, value));
        }
    }

    private static String unknownKeyHint(String name, Node value, List<String> allowed) {
        if (!value.isEmpty()) {
            return Spelling.hint(name, allowed);
        }
        return name.contains(":")
                ? " YAML needs a space after the colon of a key."
                : " Between { and }, a comma ends a value: put a list in [ ], and other text in quotes.";
    }

    void read(Entry entry, Key key, Node node) {
        try {
            switch (key.form()) {
                case TEXT -> readText(entry, key, node);
                case FLAG -> {
                    if (!node.isEmpty()) {
                        entry.set(key, scalars.flag(node, key), node.place);
                    }
                }
                case LIST -> readList(entry, key, node);
                case MAP, TREE -> readMap(entry, key, node);
                case ENTRIES -> entry.children().addAll(entries(node));
            }
        } catch (Mistake mistake) {
            entry.markDamaged();
            throw mistake;
        }
    }

    private void readText(Entry entry, Key key, Node node) {
        String text = scalars.text(node, key);
        if (!text.isEmpty() || key == Key.PATH) {
            entry.set(key, text, node.place);
        }
    }

    private void readList(Entry entry, Key key, Node node) {
        entry.startList(key);
        for (Node item : node.asList()) {
            for (String word : StringUtils.tokenizeToStringArray(scalars.text(item, key), ",")) {
                entry.add(key, word, item.place);
            }
        }
    }

    private void readMap(Entry entry, Key key, Node node) {
        if (node.keys.isEmpty() && !node.isEmpty()) {
            throw new Mistake("'" + key + "' takes a map, such as { name: value }, with a space after each colon.");
        }
        node.keys.forEach((name, value) -> {
            Object read = problems.attempt(value.place, () -> mapValue(key, name, value));
            if (read != null) {
                entry.put(key, name, read, value.place);
            } else {
                entry.markDamaged();
            }
        });
    }

    private Object mapValue(Key key, String name, Node value) {
        if (name.equals("true") || name.equals("false")) {
            throw new Mistake("YAML reads a key of '" + key + "' as " + name + ". Put yes, no, on and off in quotes.");
        }
        boolean structured = key.form() == Key.Form.TREE || (key == Key.DEFAULTS && !value.items.isEmpty());
        return structured ? tree(value, key + "." + name) : scalars.text(value, key + "." + name);
    }

    private Object tree(Node node, String what) {
        if (!node.items.isEmpty()) {
            return node.items.values().stream().map(item -> tree(item, what)).toList();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        node.keys.forEach((name, value) -> map.put(name, tree(value, what + "." + name)));
        return map.isEmpty() ? scalars.text(node, what) : Collections.unmodifiableMap(map);
    }
}
