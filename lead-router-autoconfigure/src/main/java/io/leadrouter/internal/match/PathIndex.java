package io.leadrouter.internal.match;

import io.leadrouter.internal.template.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        final int methods;

        /** @param methods bits, of which a search must share one */
        protected Item(int rank, int methods) {
            this.rank = rank;
            this.methods = methods;
        }

        public final int rank() {
            return rank;
        }
    }

    private final Node<T> root = new Node<>("", 0);

    public void add(Shape shape, T item) {
        Node<T> node = root;
        for (int i = 0; i < shape.literals().size(); i++) {
            node = (i == 0 ? node : node.openGap(item.rank))
                    .extend(shape.literals().get(i), item.rank);
        }
        if (shape.open()) {
            node.open = added(node.open, item);
        } else {
            node.ends = added(node.ends, item);
        }
    }

    private static <T> List<T> added(@Nullable List<T> items, T item) {
        List<T> list = items == null ? new ArrayList<>(1) : items;
        list.add(item);
        return list;
    }

    /** The first item with a rank above {@code after} and below {@code before} whose shape and methods fit. */
    public @Nullable T next(String path, int methods, int after, int before) {
        return search(root, path, 0, methods, after, before);
    }

    /** Follows the path from a node whose label has been read. It recurses only where a literal and a gap both fit. */
    private @Nullable T search(Node<T> start, String path, int from, int methods, int after, int before) {
        T best = null;
        int bound = before;
        int at = from;
        Node<T> node = start;
        while (node.lowestRank < bound) {
            T found = first(node.open, methods, after, bound);
            Node<T> literal = null;
            if (at == path.length()) {
                found = orElse(first(node.ends, methods, after, rank(found, bound)), found);
            } else {
                literal = node.childAt(path, at);
            }
            Node<T> gap = node.gap;
            if (literal != null && gap != null) {
                found = orElse(
                        search(literal, path, at + literal.label.length(), methods, after, rank(found, bound)), found);
            }
            if (found != null) {
                best = found;
                bound = found.rank;
            }
            if (gap != null) {
                int slash = path.indexOf('/', at);
                at = slash < 0 ? path.length() : slash;
                node = gap;
            } else if (literal != null) {
                at += literal.label.length();
                node = literal;
            } else {
                break;
            }
        }
        return best;
    }

    private @Nullable T first(@Nullable List<T> items, int methods, int after, int before) {
        if (items == null) {
            return null;
        }
        for (int i = after < 0 ? 0 : indexAbove(items, after); i < items.size(); i++) {
            T item = items.get(i);
            if ((item.methods & methods) != 0) {
                return item.rank < before ? item : null;
            }
        }
        return null;
    }

    private int indexAbove(List<T> items, int rank) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (items.get(middle).rank <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private @Nullable T orElse(@Nullable T preferred, @Nullable T other) {
        return preferred != null ? preferred : other;
    }

    private static int rank(@Nullable Item item, int otherwise) {
        return item == null ? otherwise : item.rank;
    }

    private static final class Node<T> {

        /** The literal text that leads here; empty after a gap. */
        String label;

        /** Of all items here and below. Items come in rising rank, so it is that of the item that made the node. */
        final int lowestRank;

        /** The first character of each child's label. */
        String keys = "";

        List<Node<T>> children = List.of();

        @Nullable
        Node<T> gap;

        @Nullable
        List<T> ends;

        @Nullable
        List<T> open;

        Node(String label, int lowestRank) {
            this.label = label;
            this.lowestRank = lowestRank;
        }

        @Nullable
        Node<T> childAt(String path, int at) {
            int index = keys.indexOf(path.charAt(at));
            return index >= 0 && path.startsWith(children.get(index).label, at) ? children.get(index) : null;
        }

        Node<T> openGap(int rank) {
            if (gap == null) {
                gap = new Node<>("", rank);
            }
            return gap;
        }

        /** The node that the text leads to, made if need be. */
        Node<T> extend(String text, int rank) {
            Node<T> node = this;
            int at = 0;
            while (at < text.length()) {
                int index = node.keys.indexOf(text.charAt(at));
                if (index < 0) {
                    return node.adopt(new Node<>(text.substring(at), rank));
                }
                Node<T> child = node.children.get(index);
                int shared = 1;
                while (shared < child.label.length()
                        && at + shared < text.length()
                        && child.label.charAt(shared) == text.charAt(at + shared)) {
                    shared++;
                }
                if (shared < child.label.length()) {
                    Node<T> head = new Node<>(child.label.substring(0, shared), child.lowestRank);
                    child.label = child.label.substring(shared);
                    head.adopt(child);
                    node.children.set(index, head);
                }
                node = node.children.get(index);
                at += shared;
            }
            return node;
        }

        private Node<T> adopt(Node<T> child) {
            children = added(keys.isEmpty() ? null : children, child);
            keys += child.label.charAt(0);
            return child;
        }
    }
}
