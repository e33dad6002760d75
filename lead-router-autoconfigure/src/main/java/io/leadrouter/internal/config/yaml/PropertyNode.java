package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.TextResourceOrigin;

/** Flat properties such as {@code routes[0].where.id}, folded back into the tree that was written. */
final class PropertyNode {

    final Map<String, PropertyNode> keys = new LinkedHashMap<>();
    final Map<Integer, PropertyNode> items = new TreeMap<>();

    /** The location of the first value in or below this node. */
    final SourceLocation place;

    /** Null for a map or a list. */
    @Nullable
    Object value;

    @Nullable
    TextResourceOrigin origin;

    PropertyNode(SourceLocation place) {
        this.place = place;
    }

    /** Adds a property, whose name starts at {@code from}. */
    void put(String name, int from, Object propertyValue, @Nullable Origin propertyOrigin, SourceLocation at) {
        PropertyNode node = this;
        int start = from;
        while (start < name.length()) {
            boolean bracket = name.charAt(start) == '[';
            int first = bracket || name.charAt(start) == '.' ? start + 1 : start;
            int end = first;
            while (end < name.length() && (bracket ? "]" : ".[").indexOf(name.charAt(end)) < 0) {
                end++;
            }
            String element = name.substring(first, end);
            node = bracket && isIndex(element)
                    ? node.items.computeIfAbsent(Integer.valueOf(element), absent -> new PropertyNode(at))
                    : node.keys.computeIfAbsent(element, absent -> new PropertyNode(at));
            start = bracket ? end + 1 : end;
        }
        node.value = propertyValue;
        node.origin = PropertyOrigins.text(propertyOrigin);
    }

    private static boolean isIndex(String element) {
        for (int i = 0; i < element.length(); i++) {
            if (element.charAt(i) < '0' || element.charAt(i) > '9') {
                return false;
            }
        }
        return !element.isEmpty() && element.length() < 10;
    }

    /** Whether nothing was written, or only an empty list or map. */
    boolean isEmpty() {
        return keys.isEmpty()
                && items.isEmpty()
                && (value == null || value.toString().isBlank() || (value instanceof Map<?, ?> map && map.isEmpty()));
    }

    /** The child of this name in any spelling that Spring Boot treats as the same. */
    @Nullable
    PropertyNode find(String name) {
        return keys.entrySet().stream()
                .filter(key -> Declarations.relaxed(key.getKey()).equals(Declarations.relaxed(name)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The items of a list; a single value stands for a list of one. */
    Collection<PropertyNode> asList() {
        if (!items.isEmpty()) {
            return items.values();
        }
        return isEmpty() ? List.of() : List.of(this);
    }
}
