package io.leadrouter.internal.match;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node of a {@link PathIndex}. Its fields are plain arrays, since a lookup's time goes to following references. */
final class PathNode {

    private static final PathIndex.Item[] NO_ITEMS = {};

    /** The literal text that leads here; empty after a gap. */
    char[] label;

    /** Of all items here and below. Items come in rising rank, so it is that of the item that made the node. */
    final int lowestRank;

    /** By the low bits of their label's first character; the array is as long as it takes to tell them apart. */
    @Nullable
    PathNode @Nullable [] children;

    @Nullable
    PathNode gap;

    /** The items whose shape ends here, in rising rank. */
    PathIndex.Item[] ends = NO_ITEMS;

    /** The items that may match whatever follows here, in rising rank. */
    PathIndex.Item[] open = NO_ITEMS;

    PathNode(char[] label, int lowestRank) {
        this.label = label;
        this.lowestRank = lowestRank;
    }

    /** The child whose label stands in the path at a position before its end. */
    @Nullable
    PathNode childAt(String path, int at) {
        PathNode child = slotOf(path.charAt(at));
        if (child == null || child.label.length > path.length() - at) {
            return null;
        }
        char[] text = child.label;
        for (int i = 0; i < text.length; i++) {
            if (text[i] != path.charAt(at + i)) {
                return null;
            }
        }
        return child;
    }

    private @Nullable PathNode slotOf(char first) {
        return children == null ? null : children[first & (children.length - 1)];
    }

    List<PathNode> childList() {
        return children == null
                ? List.of()
                : Arrays.stream(children).flatMap(Stream::ofNullable).toList();
    }

    PathNode openGap(int rank) {
        if (gap == null) {
            gap = new PathNode(new char[0], rank);
        }
        return gap;
    }

    /** The node that the text leads to, made if need be. */
    PathNode extend(char[] text, int rank) {
        PathNode node = this;
        int at = 0;
        while (at < text.length) {
            PathNode child = node.slotOf(text[at]);
            if (child == null || child.label[0] != text[at]) {
                return node.adopt(new PathNode(Arrays.copyOfRange(text, at, text.length), rank));
            }
            int mismatch = Arrays.mismatch(child.label, 0, child.label.length, text, at, text.length);
            int shared = mismatch < 0 ? child.label.length : mismatch;
            if (shared < child.label.length) {
                PathNode head = node.adopt(new PathNode(Arrays.copyOf(child.label, shared), child.lowestRank));
                child.label = Arrays.copyOfRange(child.label, shared, child.label.length);
                head.adopt(child);
                child = head;
            }
            node = child;
            at += shared;
        }
        return node;
    }

    /** Adds a child, or replaces the one that starts alike. */
    private PathNode adopt(PathNode child) {
        char first = child.label[0];
        @Nullable PathNode[] slots = children == null ? new PathNode[1] : children;
        PathNode other;
        while ((other = slots[first & (slots.length - 1)]) != null && other.label[0] != first) {
            @Nullable PathNode[] wider = new PathNode[slots.length * 2];
            for (PathNode sibling : slots) {
                if (sibling != null) {
                    wider[sibling.label[0] & (wider.length - 1)] = sibling;
                }
            }
            slots = wider;
        }
        slots[first & (slots.length - 1)] = child;
        children = slots;
        return child;
    }
}
