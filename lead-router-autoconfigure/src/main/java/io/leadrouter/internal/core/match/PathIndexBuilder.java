package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.template.PathShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Grows the radix tree of a {@link PathIndex}, and then packs it. */
public final class PathIndexBuilder {

    private final Node root = new Node("", 0);

    /**
     * Adds an item, of a rank no lower than any before it.
     *
     * @param methods bits, of which a search must share one
     */
    public void add(PathShape shape, int rank, int methods) {
        Node node = root;
        for (int i = 0; i < shape.literals().size(); i++) {
            node = (i == 0 ? node : node.gap(rank)).extend(shape.literals().get(i), rank);
        }
        (shape.open() ? node.open : node.ends).addAll(List.of(rank, methods));
    }

    public PathIndex build() {
        Packing packing = new Packing();
        packing.write(root);
        return new PathIndex(Arrays.copyOf(packing.tree, packing.size), packing.labels.toString());
    }

    private static final class Node {

        /** The literal text that leads here; empty after a gap. */
        String label;

        /** Of all items here and below, which is that of the item that made the node. */
        final int lowestRank;

        final Map<Character, Node> children = new LinkedHashMap<>();

        @Nullable
        Node gap;

        /** The rank and the methods of each item whose shape ends here, and of each that takes whatever follows. */
        final List<Integer> ends = new ArrayList<>();

        final List<Integer> open = new ArrayList<>();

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
                Node child = node.children.get(text.charAt(at));
                if (child == null) {
                    return node.adopt(new Node(text.substring(at), rank));
                }
                int shared = 1;
                while (shared < child.label.length()
                        && at + shared < text.length()
                        && child.label.charAt(shared) == text.charAt(at + shared)) {
                    shared++;
                }
                if (shared < child.label.length()) {
                    Node head = node.adopt(new Node(child.label.substring(0, shared), child.lowestRank));
                    child.label = child.label.substring(shared);
                    head.adopt(child);
                    child = head;
                }
                node = child;
                at += shared;
            }
            return node;
        }

        private Node adopt(Node child) {
            children.put(child.label.charAt(0), child);
            return child;
        }

        /** The fewest low bits that tell the children's first characters apart. */
        int mask() {
            int mask = 0;
            BitSet taken = new BitSet();
            do {
                taken.clear();
                for (char first : children.keySet()) {
                    taken.set(first & mask);
                }
                mask = mask * 2 + 1;
            } while (taken.cardinality() < children.size());
            return mask / 2;
        }
    }

    /** Writes each node right before those below it, so that a search reads few cache lines. */
    private static final class Packing {

        int[] tree = new int[64];
        int size;
        final StringBuilder labels = new StringBuilder();

        int write(Node node) {
            int mask = node.children.isEmpty() ? -1 : node.mask();
            int at = reserve(PathIndex.CHILDREN + 2 * (mask + 1));
            set(at + PathIndex.LOWEST_RANK, node.lowestRank);

            set(at + PathIndex.LABEL_TEXT, labels.length());
            labels.append(node.label);
            set(at + PathIndex.ENDS, write(node.ends));
            set(at + PathIndex.OPEN, write(node.open));
            set(at + PathIndex.MASK, mask);
            set(at + PathIndex.GAP, node.gap == null ? 0 : write(node.gap));
            for (Node child : node.children.values()) {
                int cell = at + PathIndex.CHILDREN + 2 * (child.label.charAt(0) & mask);
                set(cell, write(child));
                set(cell + 1, child.label.length() << Character.SIZE | child.label.charAt(0));
            }
            return at;
        }

        private int write(List<Integer> items) {
            if (items.isEmpty()) {
                return 0;
            }
            int at = reserve(1 + items.size());
            set(at, items.size() / 2);
            for (int i = 0; i < items.size(); i++) {
                set(at + 1 + i, items.get(i));
            }
            return at;
        }

        /** Not an assignment in place, whose array would be read before its value had made it grow. */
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
