package io.leadrouter.internal.match;

import io.leadrouter.internal.template.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * A radix tree of {@link Shape}s that finds, for a path, the fitting item of the lowest rank. It only narrows the
 * choice: the caller checks the item, and asks for the next one if that fails. So the order of ranks always decides.
 *
 * <p>Items are added in rising rank, by one thread, before the index is shared.
 */
public final class PathIndex<T extends PathIndex.Item> {

    /** What an index holds. */
    public abstract static class Item {

        final int rank;

        /** Bits, of which a search must share one. */
        final int methods;

        protected Item(int rank, int methods) {
            this.rank = rank;
            this.methods = methods;
        }

        public final int rank() {
            return rank;
        }
    }

    /** Stands for a gap where a shape is written as text. No template holds it. */
    private static final char GAP = '\0';

    private final PathNode root = new PathNode(new char[0], 0);

    public void add(Shape shape, T item) {
        PathNode node = root;
        for (int i = 0; i < shape.literals().size(); i++) {
            node = (i == 0 ? node : node.openGap(item.rank))
                    .extend(shape.literals().get(i).toCharArray(), item.rank);
        }
        if (shape.open()) {
            node.open = ObjectUtils.addObjectToArray(node.open, item);
        } else {
            node.ends = ObjectUtils.addObjectToArray(node.ends, item);
        }
    }

    /** The first item with a rank above {@code after} and below {@code before} whose shape and methods fit. */
    @SuppressWarnings("unchecked") // Only add puts items in.
    public @Nullable T next(String path, int methods, int after, int before) {
        return (T) search(root, path, 0, methods, after, before);
    }

    /** Follows the path from a node whose label has been read. It recurses only where a literal and a gap both fit. */
    private static @Nullable Item search(PathNode start, String path, int from, int methods, int after, int before) {
        Item best = null;
        int bound = before;
        int at = from;
        PathNode node = start;
        while (node.lowestRank < bound) {
            if (node.open.length > 0) {
                best = first(node.open, methods, after, bound, best);
                bound = best == null ? bound : best.rank;
            }
            PathNode literal = null;
            if (at < path.length()) {
                literal = node.childAt(path, at);
            } else {
                best = first(node.ends, methods, after, bound, best);
                bound = best == null ? bound : best.rank;
            }
            PathNode gap = node.gap;
            if (gap == null) {
                if (literal == null) {
                    break;
                }
                at += literal.label.length;
                node = literal;
                continue;
            }
            Item found =
                    literal == null ? null : search(literal, path, at + literal.label.length, methods, after, bound);
            if (found != null) {
                best = found;
                bound = found.rank;
            }
            at = endOfSegment(path, at);
            node = gap;
        }
        return best;
    }

    static int endOfSegment(String path, int from) {
        int slash = path.indexOf('/', from);
        return slash < 0 ? path.length() : slash;
    }

    private static @Nullable Item first(Item[] items, int methods, int after, int before, @Nullable Item otherwise) {
        for (int i = after < 0 ? 0 : indexAbove(items, after); i < items.length; i++) {
            if ((items[i].methods & methods) != 0) {
                return items[i].rank < before ? items[i] : otherwise;
            }
        }
        return otherwise;
    }

    private static int indexAbove(Item[] items, int rank) {
        int low = 0;
        int high = items.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (items[middle].rank <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether some path of a shape that is not open also fits an item with a rank below {@code before}. */
    boolean overlaps(Shape shape, int methods, int before) {
        return overlaps(root, String.join(String.valueOf(GAP), shape.literals()), 0, methods, before);
    }

    private static boolean overlaps(PathNode node, String shape, int at, int methods, int before) {
        if (at < 0 || node.lowestRank >= before) {
            return false;
        }
        boolean mayEnd = at == shape.length() || (at == shape.length() - 1 && shape.charAt(at) == GAP);
        return first(node.open, methods, -1, before, null) != null
                || (mayEnd && first(node.ends, methods, -1, before, null) != null)
                || (node.gap != null && overlaps(node.gap, shape, endOfSegment(shape, at), methods, before))
                || node.childList().stream()
                        .anyMatch(child -> overlaps(child, shape, after(child.label, shape, at), methods, before));
    }

    /** The position in a shape after a label, or -1. A gap takes all up to a slash. */
    private static int after(char[] label, String shape, int from) {
        int at = from;
        for (char c : label) {
            boolean inGap = at < shape.length() && shape.charAt(at) == GAP;
            if (!inGap || c == '/') {
                at += inGap ? 1 : 0;
                if (at == shape.length() || shape.charAt(at++) != c) {
                    return -1;
                }
            }
        }
        return at;
    }
}
