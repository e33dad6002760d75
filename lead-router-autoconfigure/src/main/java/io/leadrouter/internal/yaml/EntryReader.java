package io.leadrouter.internal.yaml;

import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Kind;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

    List<Entry> entries(Node list) {
        List<Entry> entries = new ArrayList<>();
        if (!list.keys.isEmpty()
                && list.keys.keySet().stream().noneMatch(name -> keys.containsKey(Declarations.relaxed(name)))) {
            problems.add(
                    list.place,
                    "'routes' is a list, in the order in which routes are tried. Start each entry with '- '.");
            return entries;
        }
        for (Node node : list.asList()) {
            if (!node.isEmpty()) {
                problems.check(node.place, () -> entries.add(entry(node)));
            }
        }
        return entries;
    }

    private Entry entry(Node node) {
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
        for (String name : node.keys.keySet()) {
            // A misspelt key counts as what was meant, so that it causes one error and not one for each neighbour.
            Key key = keys.get(Declarations.relaxed(name));
            if (key != null) {
                present.add(key);
            } else {
                Spelling.nearest(name, keys.keySet()).map(keys::get).ifPresent(present::add);
            }
        }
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
        if (present.contains(Key.PATH) || present.contains(Key.PATHS)) {
            return Kind.ROUTE;
        }
        throw new Mistake("This entry, with the keys " + node.keys.keySet()
                + ", needs one of 'path', 'paths', 'routes', 'resources', 'include' and 'strategy'.");
    }

    Entry settings(Node node, Kind kind) {
        Entry entry = new Entry(kind, node.place);
        node.keys.forEach((name, value) -> problems.check(value.place, () -> read(entry, key(name, entry), value)));
        return entry;
    }

    private Key key(String name, Entry entry) {
        Key key = keys.get(Declarations.relaxed(name));
        if (key != null && key.isFor(entry.kind())) {
            return key;
        }
        List<String> allowed = Arrays.stream(Key.values())
                .filter(known -> known.isFor(entry.kind()))
                .map(Key::toString)
                .toList();
        entry.markDamaged();
        throw new Mistake((key == null
                        ? "Unknown key '" + name + "'." + Spelling.hint(name, allowed)
                        : "The key '" + name + "' does not belong on " + entry.kind() + ".")
                + "\nThe keys of " + entry.kind() + " are " + String.join(", ", allowed) + ".");
    }

    void read(Entry entry, Key key, Node node) {
        try {
            switch (key.form()) {
                case TEXT -> readText(entry, key, node);
                case FLAG -> {
                    if (scalars.flag(node, key)) {
                        entry.set(key, true, node.place);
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
