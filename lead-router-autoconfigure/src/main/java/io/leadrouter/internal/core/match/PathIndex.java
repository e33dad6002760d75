package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.template.PathShape;
import java.util.stream.IntStream;

/**
 * A radix tree of {@link PathShape}s that finds, for a path, the lowest rank that may fit. It only narrows the choice: the
 * caller checks that item, and asks for the next one if it fails. So the order of ranks always decides. Immutable.
 *
 * <p>A lookup's time goes to waiting for memory. So the tree is packed into one array, and a search reads only the
 * characters at which it branches. An item's literal text may thus differ from the path; the caller compares it in one
 * pass.
 */
public final class PathIndex {

    // The offsets of a node's cells. Nodes and lists are referred to by their position in the array. Position 0 is the
    // root, and as a reference it means none.

    /** The lowest rank of all items in and below the node. */
    static final int LOWEST_RANK = 0;

    /** Where the literal text that leads here starts in {@link #labels}. */
    static final int LABEL_TEXT = 1;

    /** The list of items that end here: their number, then the rank and the methods of each, in rising rank. */
    static final int ENDS = 2;

    /** The list of items that may match whatever follows. */
    static final int OPEN = 3;

    /** The node after a gap, which takes the rest of the segment. */
    static final int GAP = 4;

    /** The bits of a character that give its child's place; -1 without children. */
    static final int MASK = 5;

    /** Two cells for each place: the child, then its label's length in the high half and first character in the low. */
    static final int CHILDREN = 6;

    /** Stands for a gap where a shape is written as text. No template holds it. */
    private static final char GAP_MARK = '\0';

    private final int[] tree;
    private final String labels;

    PathIndex(int[] tree, String labels) {
        this.tree = tree;
        this.labels = labels;
    }

    /**
     * Returns the lowest rank between {@code after} and {@code before} whose methods fit and whose shape may fit;
     * {@code before} if there is none.
     */
    public int next(String path, int methods, int after, int before) {
        return search(0, path, 0, methods, after, before);
    }

    /** Follows the path from a node whose label has been passed. It recurses only where a literal and a gap both fit. */
    private int search(int start, String path, int from, int methods, int after, int before) {
        int[] tree = this.tree;
        int best = before;
        int at = from;
        int node = start;
        while (tree[node + LOWEST_RANK] < best && at <= path.length()) {
            if (tree[node + OPEN] != 0) {
                best = first(tree[node + OPEN], methods, after, best);
            }
            int gap = tree[node + GAP];
            if (at == path.length()) {
                best = first(tree[node + ENDS], methods, after, best);
            } else if (tree[node + MASK] >= 0) {
                char c = path.charAt(at);
                int cell = node + CHILDREN + 2 * (c & tree[node + MASK]);
                int label = tree[cell + 1];
                if ((char) label == c && tree[cell] != 0) {
                    if (gap == 0) {
                        node = tree[cell];
                        at += label >>> Character.SIZE;
                        continue;
                    }
                    best = search(tree[cell], path, at + (label >>> Character.SIZE), methods, after, best);
                }
            }
            if (gap == 0) {
                break;
            }
            at = endOfSegment(path, at);
            node = gap;
            // Only a slash can follow a gap, so the search enters the only child without reading the character.
            if (at < path.length() && tree[gap + MASK] == 0 && tree[gap + OPEN] == 0) {
                node = tree[gap + CHILDREN];
                at += tree[gap + CHILDREN + 1] >>> Character.SIZE;
            }
        }
        return best;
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

    /** Returns false only if no path of the shape fits an item with a rank below {@code before}. */
    public boolean overlaps(PathShape shape, int methods, int before) {
        return shape.open() || overlaps(0, String.join(String.valueOf(GAP_MARK), shape.literals()), 0, methods, before);
    }

    private boolean overlaps(int node, String shape, int at, int methods, int before) {
        if (at < 0 || tree[node + LOWEST_RANK] >= before) {
            return false;
        }
        boolean mayEnd = at == shape.length() || (at == shape.length() - 1 && shape.charAt(at) == GAP_MARK);
        return first(tree[node + OPEN], methods, -1, before) < before
                || (mayEnd && first(tree[node + ENDS], methods, -1, before) < before)
                || (tree[node + GAP] != 0
                        && overlaps(tree[node + GAP], shape, endOfSegment(shape, at), methods, before))
                || IntStream.rangeClosed(0, tree[node + MASK])
                        .map(place -> node + CHILDREN + 2 * place)
                        .anyMatch(cell -> tree[cell] != 0
                                && overlaps(tree[cell], shape, afterLabel(cell, shape, at), methods, before));
    }

    /** The position in a shape after the label of the child in a cell, or -1. A gap takes all up to a slash. */
    private int afterLabel(int cell, String shape, int from) {
        int at = from;
        for (int i = 0; i < tree[cell + 1] >>> Character.SIZE; i++) {
            char c = labels.charAt(tree[tree[cell] + LABEL_TEXT] + i);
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
