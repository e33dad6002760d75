package io.leadrouter.internal.template;

import java.util.ArrayList;
import java.util.List;

/** Puts prefixes and suffixes around paths without making a double or a trailing slash. */
public final class PathJoiner {

    private static final List<Part> SLASH = List.of(new Part.Literal("/"));

    private PathJoiner() {}

    /** {@code /admin} and {@code /} give {@code /admin}; with <code>/[{page}]</code>, <code>/admin[/{page}]</code>. */
    public static List<Part> prefix(List<Part> prefix, List<Part> path) {
        List<Part> head = prefix.isEmpty() ? prefix : withoutTrailingSlash(prefix);
        List<Part> tail = withLeadingSlash(path);
        if (head.isEmpty()) {
            return tail;
        }
        boolean slashThenOptionals = !tail.isEmpty()
                && tail.get(0).equals(SLASH.get(0))
                && tail.stream()
                        .skip(1)
                        .allMatch(part -> part instanceof Part.Group group
                                && group.times().mayBeAbsent());
        return Parts.tidy(Parts.concat(head, slashThenOptionals ? slashInside(tail.subList(1, tail.size())) : tail));
    }

    public static List<Part> suffix(List<Part> path, List<Part> suffix) {
        if (suffix.isEmpty()) {
            return path;
        }
        if (!Parts.startsWith(suffix, '/') || !endsWithSlash(path)) {
            return Parts.tidy(Parts.concat(path, suffix));
        }
        // A path that ends in a slash means it, so the suffix gives up its own.
        return Parts.tidy(path.equals(SLASH) ? suffix : Parts.concat(path, withoutLeadingSlash(suffix)));
    }

    private static List<Part> withLeadingSlash(List<Part> path) {
        boolean opensWithGroup = !path.isEmpty() && path.get(0) instanceof Part.Group;
        boolean complete = Parts.startsWith(path, '/') || (opensWithGroup && Parts.startsWith(path, '.'));
        return Parts.tidy(complete ? path : Parts.concat(SLASH, path));
    }

    /** Moves the slash before optional groups into the first of them. */
    private static List<Part> slashInside(List<Part> groups) {
        if (groups.isEmpty() || Parts.startsWith(groups, '/') || Parts.startsWith(groups, '.')) {
            return groups;
        }
        Part.Group first = (Part.Group) groups.get(0);
        List<Part> rest = groups.subList(1, groups.size());
        if (!rest.stream()
                .map(List::of)
                .allMatch(group -> Parts.startsWith(group, '/') || Parts.startsWith(group, '.'))) {
            // Without the first group, a later one would be glued to the prefix.
            return List.of(new Part.Group(Parts.concat(SLASH, groups), Part.Times.OPTIONAL));
        }
        List<Part> once = first.times().repeats()
                ? List.of(new Part.Group(first.parts(), Part.Times.AT_LEAST_ONCE))
                : first.parts();
        return Parts.concat(List.of(new Part.Group(Parts.concat(SLASH, once), Part.Times.OPTIONAL)), rest);
    }

    private static boolean endsWithSlash(List<Part> parts) {
        return !parts.isEmpty()
                && parts.get(parts.size() - 1) instanceof Part.Literal literal
                && literal.text().endsWith("/");
    }

    /** {@code /admin/} gives {@code /admin}; <code>/[{locale}]</code> and <code>[{locale}/]</code> give <code>[/{locale}]</code>. */
    private static List<Part> withoutTrailingSlash(List<Part> prefix) {
        List<Part> parts = new ArrayList<>(withLeadingSlash(prefix));
        int last = parts.size() - 1;
        if (last > 0
                && parts.get(last) instanceof Part.Group group
                && group.times().mayBeAbsent()
                && endsWithSlash(parts.subList(0, last))) {
            List<Part> inner = withoutTrailingSlash(group.parts());
            return Parts.tidy(Parts.concat(withoutTrailingSlash(parts.subList(0, last)), List.of(group.with(inner))));
        }
        if (endsWithSlash(parts)) {
            String text = ((Part.Literal) parts.get(last)).text();
            parts.set(last, new Part.Literal(text.substring(0, text.length() - 1)));
        }
        return Parts.tidy(parts);
    }

    private static List<Part> withoutLeadingSlash(List<Part> parts) {
        List<Part> result = new ArrayList<>(parts);
        result.set(
                0,
                parts.get(0) instanceof Part.Group group
                        ? group.with(withoutLeadingSlash(group.parts()))
                        : new Part.Literal(((Part.Literal) parts.get(0)).text().substring(1)));
        return result;
    }
}
