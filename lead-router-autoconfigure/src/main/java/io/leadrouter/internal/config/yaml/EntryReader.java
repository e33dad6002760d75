package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads entries and scopes from nodes, noting each key that is unknown, misplaced or of the wrong form. */
final class EntryReader {

    private final Map<String, EntryKey> keys = Arrays.stream(EntryKey.values())
            .collect(Collectors.toMap(key -> Declarations.relaxed(key.toString()), key -> key));
    private final ScalarReader scalars;
    private final ProblemCollector problems;

    EntryReader(PlaceholderResolver placeholders, ProblemCollector problems) {
        this.scalars = new ScalarReader(placeholders);
        this.problems = problems;
    }

    /** Stands for entries that could not be read, so that no check takes the table for complete. */
    static RouteEntry gap(SourceLocation place) {
        return new RouteEntry(EntryKind.GROUP, place).markDamaged();
    }

    List<RouteEntry> entries(PropertyNode list) {
        List<RouteEntry> entries = new ArrayList<>();
        if (!list.keys.isEmpty()
                && list.keys.keySet().stream().noneMatch(name -> keys.containsKey(Declarations.relaxed(name)))) {
            problems.add(
                    list.place,
                    "'routes' is a list, in the order in which routes are tried. Start each entry with '- '.");
            return List.of(gap(list.place));
        }
        for (PropertyNode node : list.asList()) {
            if (!node.isEmpty() && !problems.check(node.place, () -> entries.add(entry(node)))) {
                entries.add(gap(node.place));
            }
        }
        return entries;
    }

    private RouteEntry entry(PropertyNode node) {
        if (!node.items.isEmpty()) {
            throw new ProblemException(
                    "YAML read this entry as a list. Each entry has one '- ', and a short form that starts"
                            + " with '[' needs quotes around it.");
        }
        if (node.keys.isEmpty()) {
            return ShortFormParser.parse(scalars.text(node, "an entry of routes"), node.place)
                    .note(scalars.outsideValuesIn("path", node));
        }
        String first = node.keys.keySet().iterator().next();
        if (first.contains("/") || first.contains(" ")) {
            throw new ProblemException("YAML read this entry as a map with the key '" + first
                    + "'. A short form that holds ': ' or starts with '{' needs quotes around it.");
        }
        return settings(node, kindOf(node));
    }

    private EntryKind kindOf(PropertyNode node) {
        Set<EntryKey> present = EnumSet.noneOf(EntryKey.class);
        Set<EntryKey> meant = EnumSet.noneOf(EntryKey.class);
        for (String name : node.keys.keySet()) {
            EntryKey key = keys.get(Declarations.relaxed(name));
            if (key != null) {
                present.add(key);
            } else {
                SpellingHints.nearest(name, keys.keySet()).map(keys::get).ifPresent(meant::add);
            }
        }
        meant.addAll(present);
        // A misspelt key counts as what was meant, so that it causes one error and not one for each neighbour.
        EntryKind kind =
                kindOf(present) == EntryKind.ROUTE && present.contains(EntryKey.TO) ? EntryKind.ROUTE : kindOf(meant);
        if (kind == null) {
            throw new ProblemException("This entry, with the keys " + node.keys.keySet()
                    + ", needs one of 'path', 'paths', 'routes', 'resources', 'include' and 'strategy'.");
        }
        return kind;
    }

    private static @Nullable EntryKind kindOf(Set<EntryKey> present) {
        if (present.contains(EntryKey.RESOURCES_NAME) || present.contains(EntryKey.RESOURCE)) {
            return EntryKind.RESOURCES;
        }
        if (present.contains(EntryKey.INCLUDE)) {
            return EntryKind.INCLUDE;
        }
        if (present.contains(EntryKey.STRATEGY)) {
            return EntryKind.STRATEGY;
        }
        if (present.contains(EntryKey.ROUTES)) {
            return EntryKind.GROUP;
        }
        return present.contains(EntryKey.PATH) || present.contains(EntryKey.PATHS) ? EntryKind.ROUTE : null;
    }

    RouteEntry settings(PropertyNode node, EntryKind kind) {
        RouteEntry entry = new RouteEntry(kind, node.place);
        node.keys.forEach((name, value) -> {
            EntryKey key = keys.get(Declarations.relaxed(name));
            if (key != null && key.isFor(kind)) {
                problems.check(value.place, () -> read(entry, key, value));
            } else {
                strayKey(entry, node, name, value);
            }
        });
        return entry;
    }

    private void strayKey(RouteEntry entry, PropertyNode node, String name, PropertyNode value) {
        EntryKey misplaced = keys.get(Declarations.relaxed(name));
        List<String> allowed = Arrays.stream(EntryKey.values())
                .filter(known -> known.isFor(entry.kind()))
                .map(EntryKey::toString)
                .toList();
        Optional<String> foreign = ForeignKeys.adviceFor(name, entry.kind());
        String meant = misplaced == null && foreign.isEmpty()
                ? SpellingHints.nearest(name, allowed).orElse(null)
                : null;
        String cause = misplaced != null
                ? "The key '" + name + "' does not belong on " + entry.kind() + "."
                : "Unknown key '" + name + "'.";
        String advice = misplaced == EntryKey.PATH
                ? " Did you mean 'prefix'?"
                : foreign.map(" "::concat).orElse(misplaced == null ? unknownKeyHint(name, value, allowed) : "");
        problems.add(
                value.place,
                cause
                        + (advice.isEmpty()
                                ? "\nThe keys of " + entry.kind() + " are " + String.join(", ", allowed) + "."
                                : advice));
        if (meant == null || value.isEmpty() || node.find(meant) != null) {
            entry.markDamaged();
        } else {
            // The value is read under the key that was meant, so that mistakes in and below it are reported too.
            EntryKey key = Objects.requireNonNull(keys.get(Declarations.relaxed(meant)));
            new ProblemCollector().check(value.place, () -> read(entry, key, value));
        }
    }

    private static String unknownKeyHint(String name, PropertyNode value, List<String> allowed) {
        if (!value.isEmpty()) {
            return SpellingHints.hint(name, allowed);
        }
        return name.contains(":")
                ? " YAML needs a space after the colon of a key."
                : " Between { and }, a comma ends a value: put a list in [ ], and other text in quotes.";
    }

    void read(RouteEntry entry, EntryKey key, PropertyNode node) {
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
                case ENTRIES ->
                    (key == EntryKey.COLLECTION ? entry.collection() : entry.children()).addAll(entries(node));
            }
            if (key.form() != EntryKey.Form.ENTRIES) {
                entry.note(scalars.outsideValuesIn(fieldOf(key, ""), node));
            }
        } catch (ProblemException problem) {
            entry.markDamaged();
            throw problem;
        }
    }

    private static String fieldOf(EntryKey key, String name) {
        return switch (key) {
            case PATH, PATHS, PREFIX, SUFFIX -> "path";
            default -> key + name;
        };
    }

    private void readText(RouteEntry entry, EntryKey key, PropertyNode node) {
        String text = scalars.text(node, key);
        if (!text.isEmpty() || key == EntryKey.PATH) {
            entry.set(key, text, node.place);
        }
    }

    private void readList(RouteEntry entry, EntryKey key, PropertyNode node) {
        entry.startList(key);
        for (PropertyNode item : node.asList()) {
            // The value of a parameter or a header may hold a comma.
            boolean whole = !node.items.isEmpty() && (key == EntryKey.PARAMS || key == EntryKey.HEADERS);
            for (String word : StringUtils.tokenizeToStringArray(scalars.text(item, key), whole ? "" : ",")) {
                entry.add(key, word, item.place);
            }
        }
    }

    private void readMap(RouteEntry entry, EntryKey key, PropertyNode node) {
        if (node.keys.isEmpty() && !node.isEmpty()) {
            throw new ProblemException(
                    "'" + key + "' takes a map, such as { name: value }, with a space after each colon.");
        }
        node.keys.forEach((name, value) -> {
            Object read = problems.attempt(value.place, () -> mapValue(key, name, value));
            if (read != null) {
                entry.put(key, name, read, value.place);
                entry.note(scalars.outsideValuesIn(fieldOf(key, "." + name), value));
            } else {
                entry.markDamaged();
            }
        });
    }

    private Object mapValue(EntryKey key, String name, PropertyNode value) {
        if (name.equals("true") || name.equals("false")) {
            throw new ProblemException(
                    "YAML reads a key of '" + key + "' as " + name + ". Put yes, no, on and off in quotes.");
        }
        boolean structured = key.form() == EntryKey.Form.TREE || (key == EntryKey.DEFAULTS && !value.items.isEmpty());
        return structured ? tree(value, key + "." + name) : scalars.text(value, key + "." + name);
    }

    private Object tree(PropertyNode node, String what) {
        if (!node.items.isEmpty()) {
            return node.items.values().stream().map(item -> tree(item, what)).toList();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        node.keys.forEach((name, value) -> map.put(name, tree(value, what + "." + name)));
        return map.isEmpty() ? scalars.text(node, what) : Collections.unmodifiableMap(map);
    }
}
