package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * Spring's path patterns in a tree of segments, so that a request pays for one walk and not for a scan. It may offer an
 * item whose pattern does not match, but never leaves out one that does. That holds whichever parser has read the
 * pattern, since the tree looks at neither letter case nor a trailing slash. Immutable.
 */
public final class PathPatternIndex<T> {

    /** The pattern of an item that is offered for every path. */
    public static final String ANY_PATH = "/**";

    private static final int[] NONE = {};
    private static final String GAP = "\0";

    private final List<T> items = new ArrayList<>();
    private final Node root = new Node();

    /** Files each item under its patterns, which have the syntax of {@link PathPattern}. */
    public PathPatternIndex(Collection<T> items, Function<T, Collection<String>> patterns) {
        for (T item : items) {
            for (String pattern : patterns.apply(item)) {
                add(pattern, new int[] {this.items.size()});
            }
            this.items.add(item);
        }
    }

    /**
     * Returns the patterns to file a mapping under. An Ant pattern counts as {@link #ANY_PATH}, since the application
     * can replace the matcher.
     */
    public static List<String> patternsOf(RequestMappingInfo info) {
        PathPatternsRequestCondition condition = info.getPathPatternsCondition();
        if (condition == null) {
            return List.of(ANY_PATH);
        }
        List<String> patterns = new ArrayList<>(1);
        for (PathPattern pattern : condition.getPatterns()) {
            patterns.add(pattern.getPatternString());
        }
        return patterns;
    }

    private void add(String pattern, int[] rank) {
        Node node = root;
        int start = pattern.startsWith("/") ? 1 : 0;
        while (start < pattern.length()) {
            int end = endOfSegment(pattern, start);
            String segment = pattern.substring(start, end);
            boolean literal = segment.indexOf('{') < 0 && segment.indexOf('*') < 0 && segment.indexOf('?') < 0;
            if (segment.isEmpty() || (!literal && endsIndexing(segment))) {
                node.open = union(node.open, rank);
                return;
            }
            node = literal ? node.addLiteral(key(pattern, start, end)) : node.addWildcard();
            start = end + 1;
        }
        node.ends = union(node.ends, rank);
    }

    /**
     * Whether every path must be offered to Spring from this segment on. That is so if the segment may match several,
     * if its regex goes on after an escaped slash, or if it has a capturing group, which Spring refuses as soon as it
     * gets there.
     */
    private static boolean endsIndexing(String segment) {
        return segment.contains("**")
                || segment.contains("{*")
                || segment.endsWith("\\")
                || segment.contains("(?<")
                || segment.replace("(?", "").contains("(");
    }

    public boolean isEmpty() {
        return items.isEmpty();
    }

    /**
     * Returns the items that may match, each once and in their order.
     *
     * @param path without matrix parts
     * @param encoded whether its segments have yet to be decoded
     */
    List<T> candidates(String path, boolean encoded) {
        // A regex may take the second of two slashes for an empty segment.
        if ((!path.isEmpty() && path.charAt(0) != '/') || path.contains("//")) {
            return items;
        }
        int[] ranks = collect(root, path, encoded, 1, NONE);
        return ranks.length == 0
                ? Collections.emptyList()
                : new AbstractList<>() {
                    @Override
                    public T get(int index) {
                        return items.get(ranks[index]);
                    }

                    @Override
                    public int size() {
                        return ranks.length;
                    }
                };
    }

    /** Follows the path from the segment that starts at {@code from}. It recurses only where a literal and a wildcard both fit. */
    private static int[] collect(Node first, String path, boolean encoded, int from, int[] before) {
        int[] found = before;
        int start = from;
        for (Node node = first; node != null; ) {
            found = union(found, node.open);
            if (start >= path.length()) {
                found = union(found, node.ends);
                if (start > path.length()) {
                    break;
                }
            }
            int end = endOfSegment(path, start);
            Node literal = node.literalCount == 0 ? null : node.literal(segmentKey(path, start, end, encoded));
            if (literal != null && node.wildcard != null) {
                found = collect(node.wildcard, path, encoded, end + 1, found);
            }
            node = literal != null ? literal : node.wildcard;
            start = end + 1;
        }
        return found;
    }

    public boolean anyMatch(@Nullable DecodedPath path, Predicate<T> test) {
        return find(path, test) != null;
    }

    /**
     * Returns the first item that may match and passes the test. A null path is one that the router cannot read, and
     * all items are tried for it.
     */
    public @Nullable T find(@Nullable DecodedPath path, Predicate<T> test) {
        for (T item : path == null ? items : candidates(path.masked(), false)) {
            if (test.test(item)) {
                return item;
            }
        }
        return null;
    }

    /** Returns false only if no pattern matches a path of the shape. */
    public boolean overlaps(PathShape shape) {
        return !isEmpty()
                && overlaps(root, shape, String.join(GAP, shape.literals()).split("/", -1), 1);
    }

    private static boolean overlaps(@Nullable Node node, PathShape shape, String[] segments, int at) {
        if (node == null || node.open.length > 0) {
            return node != null;
        }
        if (at == segments.length) {
            return node.ends.length > 0;
        }
        String segment = segments[at];
        boolean mayBeEmpty = segment.isEmpty() || (segment.equals(GAP) && !shape.exact());
        if (at == segments.length - 1 && (shape.open() || (mayBeEmpty && node.ends.length > 0))) {
            return true;
        }
        return overlaps(node.wildcard, shape, segments, at + 1)
                || (segment.contains(GAP)
                        ? Arrays.stream(node.literals).anyMatch(literal -> overlaps(literal, shape, segments, at + 1))
                        : overlaps(node.literal(key(segment, 0, segment.length())), shape, segments, at + 1));
    }

    private static int endOfSegment(String path, int start) {
        int slash = path.indexOf('/', start);
        return slash < 0 ? path.length() : slash;
    }

    private static int segmentKey(String path, int start, int end, boolean encoded) {
        return encoded ? decodedKey(path.substring(start, end)) : key(path, start, end);
    }

    private static int decodedKey(String segment) {
        String decoded = segment.indexOf('%') < 0 ? segment : StringUtils.uriDecode(segment, StandardCharsets.UTF_8);
        return key(decoded, 0, decoded.length());
    }

    /** Returns a hash that {@link String#equalsIgnoreCase ignores case}. Segments whose hashes collide share a node. */
    private static int key(String text, int start, int end) {
        int hash = 0;
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            int folded = c < 0x80 ? c : foldCase(c);
            hash = 31 * hash + (folded | 0x20);
        }
        hash *= 0x9E3779B9;
        return hash ^ (hash >>> 16);
    }

    private static int foldCase(char c) {
        return Character.isSurrogate(c) ? 0 : Character.toLowerCase(Character.toUpperCase(c));
    }

    /** Returns the union of two sorted arrays, and changes neither. */
    private static int[] union(int[] one, int[] other) {
        if (one.length == 0 || other.length == 0) {
            return other.length == 0 ? one : other;
        }
        int[] both = new int[one.length + other.length];
        int size = 0;
        for (int i = 0, j = 0; i < one.length || j < other.length; ) {
            int next = Math.min(
                    i < one.length ? one[i] : Integer.MAX_VALUE, j < other.length ? other[j] : Integer.MAX_VALUE);
            i += i < one.length && one[i] == next ? 1 : 0;
            j += j < other.length && other[j] == next ? 1 : 0;
            both[size++] = next;
        }
        return size == both.length ? both : Arrays.copyOf(both, size);
    }

    private static final class Node {

        /** The hash of the literal segment that leads to this node. */
        int key;

        /** A hash table with linear probing, at most half full. */
        @Nullable
        Node[] literals = new Node[1];

        int literalCount;

        @Nullable
        Node wildcard;

        /** The ranks of the items whose pattern ends here, and of those that may match whatever follows. */
        int[] ends = NONE;

        int[] open = NONE;

        @Nullable
        Node literal(int key) {
            return literals[placeOf(key)];
        }

        private int placeOf(int key) {
            int mask = literals.length - 1;
            int place = key & mask;
            for (Node taken = literals[place]; taken != null && taken.key != key; taken = literals[place]) {
                place = (place + 1) & mask;
            }
            return place;
        }

        Node addLiteral(int key) {
            Node child = literal(key);
            if (child == null) {
                if (2 * ++literalCount > literals.length) {
                    @Nullable Node[] old = literals;
                    literals = new Node[2 * old.length];
                    for (Node moved : old) {
                        if (moved != null) {
                            literals[placeOf(moved.key)] = moved;
                        }
                    }
                }
                child = new Node();
                child.key = key;
                literals[placeOf(key)] = child;
            }
            return child;
        }

        Node addWildcard() {
            if (wildcard == null) {
                wildcard = new Node();
            }
            return wildcard;
        }
    }
}
