package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.template.PathShape;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Grows the radix tree of a {@link PathIndex}, and then packs it. */
public final class PathIndexBuilder {

    private static final Node[] NO_CHILDREN = {};

    private final Node root = new Node("", 0);

    /**
     * Adds an item, of a rank no lower than any before it.
     *
     * @param methods bits of methods; a search finds the item only if it shares one of them
     */
    public void add(PathShape shape, int rank, int methods) {
        Node node = root;
        for (int i = 0; i < shape.literals().size(); i++) {
            node = (i == 0 ? node : node.gap(rank)).extend(shape.literals().get(i), rank);
        }
        if (shape.open()) {
            node.open = append(node.open, rank, methods);
        } else {
            node.ends = append(node.ends, rank, methods);
        }
    }

    /**
     * Appends an item to a list in the layout of {@link PathIndex#ENDS}, and returns the list, grown if it was full.
     */
    private static int[] append(int @Nullable [] list, int rank, int methods) {
        int[] longer = list == null ? new int[3] : list;
        if (2 * longer[0] + 1 >= longer.length) {
            longer = Arrays.copyOf(longer, 2 * longer.length - 1);
        }
        longer[2 * longer[0] + 1] = rank;
        longer[2 * longer[0] + 2] = methods;
        longer[0]++;
        return longer;
    }

    public PathIndex build() {
        Packing packing = new Packing();
        packing.write(root);
        return new PathIndex(Arrays.copyOf(packing.tree, packing.size), packing.labels.toString());
    }

    private static final class Node {

        /** The literal text that leads here; empty after a gap. */
        String label;

        /**
         * The lowest rank here and below. Ranks are added in rising order, so it is that of the item that created the
         * node.
         */
        final int lowestRank;

        /** A node has few children, so scanning an array is quicker than a map, and far smaller. */
        Node[] children = NO_CHILDREN;

        @Nullable
        Node gap;

        /** The items whose shape ends here, and those that take whatever follows. */
        int @Nullable [] ends;

        int @Nullable [] open;

        Node(String label, int lowestRank) {
            this.label = label;
            this.lowestRank = lowestRank;
        }

        Node gap(int rank) {
            if (gap == null) {
                gap = new Node("", rank);
            }
            return gap;
        }

        /** The node that the text leads to, made if need be. */
        Node extend(String text, int rank) {
            Node node = this;
            int at = 0;
            while (at < text.length()) {
                int place = node.placeOf(text.charAt(at));
                if (place == node.children.length) {
                    node.children = Arrays.copyOf(node.children, place + 1);
                    node.children[place] = new Node(text.substring(at), rank);
                    return node.children[place];
                }
                Node child = node.children[place];
                int shared = 1;
                while (shared < child.label.length()
                        && at + shared < text.length()
                        && child.label.charAt(shared) == text.charAt(at + shared)) {
                    shared++;
                }
                if (shared < child.label.length()) {
                    Node head = new Node(child.label.substring(0, shared), child.lowestRank);
                    child.label = child.label.substring(shared);
                    head.children = new Node[] {child};
                    node.children[place] = head;
                    child = head;
                }
                node = child;
                at += shared;
            }
            return node;
        }

        private int placeOf(char first) {
            int place = 0;
            while (place < children.length && children[place].label.charAt(0) != first) {
                place++;
            }
            return place;
        }

        /** The fewest low bits that tell the children's first characters apart. */
        int mask() {
            if (children.length == 1) {
                return 0;
            }
            int mask = 0;
            BitSet taken = new BitSet();
            do {
                taken.clear();
                for (Node child : children) {
                    taken.set(child.label.charAt(0) & mask);
                }
                mask = mask * 2 + 1;
            } while (taken.cardinality() < children.length);
            return mask / 2;
        }
    }

    /** Writes each node right before those below it, so that a search reads few cache lines. */
    private static final class Packing {

        int[] tree = new int[64];
        int size;
        final StringBuilder labels = new StringBuilder();

        int write(Node node) {
            int mask = node.children.length == 0 ? -1 : node.mask();
            int at = reserve(PathIndex.CHILDREN + 2 * (mask + 1));
            set(at + PathIndex.LOWEST_RANK, node.lowestRank);

            set(at + PathIndex.LABEL_TEXT, labels.length());
            labels.append(node.label);
            set(at + PathIndex.ENDS, write(node.ends));
            set(at + PathIndex.OPEN, write(node.open));
            set(at + PathIndex.MASK, mask);
            set(at + PathIndex.GAP, node.gap == null ? 0 : write(node.gap));
            for (Node child : node.children) {
                int cell = at + PathIndex.CHILDREN + 2 * (child.label.charAt(0) & mask);
                set(cell, write(child));
                set(cell + 1, child.label.length() << Character.SIZE | child.label.charAt(0));
            }
            return at;
        }

        private int write(int @Nullable [] list) {
            if (list == null) {
                return 0;
            }
            int at = reserve(2 * list[0] + 1);
            System.arraycopy(list, 0, tree, at, 2 * list[0] + 1);
            return at;
        }

        /**
         * This is a method because {@code tree[at] = write(child)} would read {@code tree} before {@code write}
         * replaces it with a larger array.
         */
        private void set(int at, int value) {
            tree[at] = value;
        }

        private int reserve(int cells) {
            size += cells;
            tree = size <= tree.length ? tree : Arrays.copyOf(tree, size * 2);
            return size - cells;
        }
    }
}
