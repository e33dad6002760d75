package io.leadrouter.internal.match;

import io.leadrouter.internal.template.Shape;
import java.util.Arrays;

/**
 * A radix tree of {@link Shape}s that finds, for a path, the lowest rank that may fit. It only narrows the choice: the
 * caller checks that item, and asks for the next one if it fails. So the order of ranks always decides. Immutable.
 *
 * <p>A lookup's time goes to waiting for memory. So the tree is packed into one array, and a search reads only the
 * characters at which it branches. An item's literal text may thus differ from the path; the caller compares it in one
 * pass.
 */
public final class PathIndex {

    // The cells of a node. Nodes and lists are named by their position in the array, and 0 is none, or the root.

    /** Of all items in and below the node. */
    static final int LOWEST_RANK = 0;

    /** The length of the literal text that leads here in the high half, and its first character in the low half. */
    static final int LABEL = 1;

    /** Where that text starts in {@link #labels}. */
    static final int LABEL_TEXT = 2;

    /** The list of items that end here: their number, then the rank and the methods of each, in rising rank. */
    static final int ENDS = 3;

    /** The list of items that may match whatever follows. */
    static final int OPEN = 4;

    /** The node after a gap, which takes the rest of the segment. */
    static final int GAP = 5;

    /** The bits of a character that give its child's cell. */
    static final int MASK = 6;

    static final int CHILDREN = 7;

    /** Stands for a gap where a shape is written as text. No template holds it. */
    private static final char GAP_MARK = '\0';

    private final int[] tree;
    private final String labels;

    PathIndex(int[] tree, String labels) {
        this.tree = tree;
        this.labels = labels;
    }

    /** The lowest rank above {@code after} whose methods fit and whose shape may; {@code before} if none is below that. */
    public int next(String path, int methods, int after, int before) {
        return search(0, path, 0, methods, after, before);
    }

    /** Follows the path from a node whose label has been passed. It recurses only where a literal and a gap both fit. */
    private int search(int start, String path, int from, int methods, int after, int before) {
        int best = before;
        int at = from;
        int node = start;
        while (tree[node + LOWEST_RANK] < best && at <= path.length()) {
            if (tree[node + OPEN] != 0) {
                best = first(tree[node + OPEN], methods, after, best);
            }
            int literal = 0;
            if (at < path.length()) {
                literal = child(node, path.charAt(at));
            } else {
                best = first(tree[node + ENDS], methods, after, best);
            }
            int gap = tree[node + GAP];
            if (gap != 0) {
                best = literal == 0 ? best : search(literal, path, at + labelLength(literal), methods, after, best);
                at = endOfSegment(path, at);
                node = gap;
            } else if (literal != 0) {
                at += labelLength(literal);
                node = literal;
            } else {
                break;
            }
        }
        return best;
    }

    private int child(int node, char c) {
        int child = tree[node + CHILDREN + (c & tree[node + MASK])];
        return (char) tree[child + LABEL] == c ? child : 0;
    }

    private int labelLength(int node) {
        return tree[node + LABEL] >>> Character.SIZE;
    }

    static int endOfSegment(String path, int from) {
        int slash = path.indexOf('/', from);
        return slash < 0 ? path.length() : slash;
    }

    private int first(int list, int methods, int after, int before) {
        int count = list == 0 ? 0 : tree[list];
        for (int i = after < 0 ? 0 : indexAbove(list, count, after); i < count; i++) {
            if ((tree[list + 2 + 2 * i] & methods) != 0) {
                return Math.min(tree[list + 1 + 2 * i], before);
            }
        }
        return before;
    }

    private int indexAbove(int list, int count, int rank) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (tree[list + 1 + 2 * middle] <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether some path of a shape that is not open also fits an item with a rank below {@code before}. */
    boolean overlaps(Shape shape, int methods, int before) {
        return overlaps(0, String.join(String.valueOf(GAP_MARK), shape.literals()), 0, methods, before);
    }

    private boolean overlaps(int node, String shape, int at, int methods, int before) {
        if (at < 0 || tree[node + LOWEST_RANK] >= before) {
            return false;
        }
        boolean mayEnd = at == shape.length() || (at == shape.length() - 1 && shape.charAt(at) == GAP_MARK);
        return first(tree[node + OPEN], methods, -1, before) < before
                || (mayEnd && first(tree[node + ENDS], methods, -1, before) < before)
                || (tree[node + GAP] != 0 && overlaps(tree[node + GAP], shape, endOfSegment(shape, at), methods, before))
                || Arrays.stream(tree, node + CHILDREN, node + CHILDREN + tree[node + MASK] + 1)
                        .anyMatch(child -> child != 0 && overlaps(child, shape, afterLabel(child, shape, at), methods, before));
    }

    /** The position in a shape after a node's label, or -1. A gap takes all up to a slash. */
    private int afterLabel(int node, String shape, int from) {
        int at = from;
        for (int i = 0; i < labelLength(node); i++) {
            char c = labels.charAt(tree[node + LABEL_TEXT] + i);
            boolean inGap = at < shape.length() && shape.charAt(at) == GAP_MARK;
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
