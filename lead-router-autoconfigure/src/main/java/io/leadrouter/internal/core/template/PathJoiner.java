package io.leadrouter.internal.core.template;

import java.util.ArrayList;
import java.util.List;

/** Puts prefixes and suffixes around paths without making a double or a trailing slash. */
public final class PathJoiner {

    private static final List<TemplatePart> SLASH = List.of(new TemplatePart.Literal("/"));

    private PathJoiner() {}

    /**
     * Joins a prefix and a path. {@code /admin} and {@code /} give {@code /admin}; {@code /admin} and
     * <code>/[{page}]</code> give <code>/admin[/{page}]</code>.
     */
    public static List<TemplatePart> prefix(List<TemplatePart> prefix, List<TemplatePart> path) {
        List<TemplatePart> head = prefix.isEmpty() ? prefix : withoutTrailingSlash(prefix);
        List<TemplatePart> tail = withLeadingSlash(path);
        if (head.isEmpty()) {
            return tail;
        }
        boolean slashThenOptionals = !tail.isEmpty()
                && tail.get(0).equals(SLASH.get(0))
                && tail.stream()
                        .skip(1)
                        .allMatch(part -> part instanceof TemplatePart.Group group
                                && group.times().mayBeAbsent());
        return TemplateParts.tidy(
                TemplateParts.concat(head, slashThenOptionals ? slashInside(tail.subList(1, tail.size())) : tail));
    }

    public static List<TemplatePart> suffix(List<TemplatePart> path, List<TemplatePart> suffix) {
        if (suffix.isEmpty()) {
            return path;
        }
        if (!TemplateParts.startsWith(suffix, '/') || !endsWithSlash(path)) {
            return TemplateParts.tidy(TemplateParts.concat(path, suffix));
        }
        // The path's trailing slash is deliberate, so the suffix drops its leading one.
        return TemplateParts.tidy(
                path.equals(SLASH) ? suffix : TemplateParts.concat(path, withoutLeadingSlash(suffix)));
    }

    private static List<TemplatePart> withLeadingSlash(List<TemplatePart> path) {
        boolean opensWithGroup = !path.isEmpty() && path.get(0) instanceof TemplatePart.Group;
        boolean complete =
                TemplateParts.startsWith(path, '/') || (opensWithGroup && TemplateParts.startsWith(path, '.'));
        return TemplateParts.tidy(complete ? path : TemplateParts.concat(SLASH, path));
    }

    /** Moves the slash before optional groups into the first of them. */
    private static List<TemplatePart> slashInside(List<TemplatePart> groups) {
        if (groups.isEmpty() || TemplateParts.startsWith(groups, '/') || TemplateParts.startsWith(groups, '.')) {
            return groups;
        }
        TemplatePart.Group first = (TemplatePart.Group) groups.get(0);
        List<TemplatePart> rest = groups.subList(1, groups.size());
        if (!rest.stream()
                .map(List::of)
                .allMatch(group -> TemplateParts.startsWith(group, '/') || TemplateParts.startsWith(group, '.'))) {
            // Without the first group, a later one would be glued to the prefix.
            return List.of(new TemplatePart.Group(TemplateParts.concat(SLASH, groups), TemplatePart.Times.OPTIONAL));
        }
        List<TemplatePart> once = first.times().repeats()
                ? List.of(new TemplatePart.Group(first.parts(), TemplatePart.Times.AT_LEAST_ONCE))
                : first.parts();
        return TemplateParts.concat(
                List.of(new TemplatePart.Group(TemplateParts.concat(SLASH, once), TemplatePart.Times.OPTIONAL)), rest);
    }

    private static boolean endsWithSlash(List<TemplatePart> parts) {
        return !parts.isEmpty()
                && parts.get(parts.size() - 1) instanceof TemplatePart.Literal literal
                && literal.text().endsWith("/");
    }

    /** {@code /admin/} gives {@code /admin}; <code>/[{locale}]</code> and <code>[{locale}/]</code> give <code>[/{locale}]</code>. */
    private static List<TemplatePart> withoutTrailingSlash(List<TemplatePart> prefix) {
        List<TemplatePart> parts = new ArrayList<>(withLeadingSlash(prefix));
        int last = parts.size() - 1;
        if (last > 0
                && parts.get(last) instanceof TemplatePart.Group group
                && group.times().mayBeAbsent()
                && endsWithSlash(parts.subList(0, last))) {
            List<TemplatePart> inner = withoutTrailingSlash(group.parts());
            return TemplateParts.tidy(
                    TemplateParts.concat(withoutTrailingSlash(parts.subList(0, last)), List.of(group.with(inner))));
        }
        if (endsWithSlash(parts)) {
            String text = ((TemplatePart.Literal) parts.get(last)).text();
            parts.set(last, new TemplatePart.Literal(text.substring(0, text.length() - 1)));
        }
        return TemplateParts.tidy(parts);
    }

    private static List<TemplatePart> withoutLeadingSlash(List<TemplatePart> parts) {
        List<TemplatePart> result = new ArrayList<>(parts);
        result.set(
                0,
                parts.get(0) instanceof TemplatePart.Group group
                        ? group.with(withoutLeadingSlash(group.parts()))
                        : new TemplatePart.Literal(
                                ((TemplatePart.Literal) parts.get(0)).text().substring(1)));
        return result;
    }
}
