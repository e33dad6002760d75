package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.ExpansionLimit;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Kind;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Problems;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds a table to the {@link ExpansionLimit} by counting before anything is expanded. It reads and counts each included
 * file once, however often it is included.
 */
final class EntryCounter {

    private static final int ROUTES_OF_A_RESOURCE = 7;
    private static final int MAX_DEPTH = 200;

    private final Includes includes;
    private final Problems problems;
    private final Map<List<String>, Supplier<List<Includes.File>>> filesByLocation = new HashMap<>();
    private final Map<String, Long> sizesOfFiles = new HashMap<>();
    private long total;
    private int depth;

    EntryCounter(Includes includes, Problems problems) {
        this.includes = includes;
        this.problems = problems;
    }

    /** @throws Mistake if there is no file at the location, or it cannot be read */
    List<Includes.File> read(String location, Includes.@Nullable File from) {
        return filesByLocation
                .computeIfAbsent(List.of(location, from == null ? "" : from.id()), absent -> {
                    try {
                        List<Includes.File> files = includes.read(location, from, problems);
                        return () -> files;
                    } catch (Mistake unreadable) {
                        return () -> {
                            throw unreadable;
                        };
                    }
                })
                .get();
    }

    /** Counts entries with all below them. Returns false, after noting the first that goes past the limit. */
    boolean add(List<Entry> entries, Includes.@Nullable File from) {
        for (Entry entry : entries) {
            Placed<String> location = entry.text(Key.INCLUDE);
            if (!add(
                    sizeOf(entry, from),
                    entry.place(),
                    location == null ? "With this entry, the table" : "With '" + location.value() + "', the table")) {
                return false;
            }
        }
        return true;
    }

    boolean add(long count, Place place, String what) {
        if (!isExceeded()) {
            total += count;
            if (isExceeded()) {
                problems.add(place, ExpansionLimit.exceeded(what).getMessage());
            }
        }
        return !isExceeded();
    }

    boolean isExceeded() {
        return total > ExpansionLimit.MAX_ENTRIES;
    }

    private long sizeOf(List<Entry> entries, Includes.@Nullable File from) {
        long size = 0;
        depth++;
        // Too deep a nesting is reported where the entries are opened.
        for (int i = 0; i < entries.size() && size <= ExpansionLimit.MAX_ENTRIES && depth < MAX_DEPTH; i++) {
            size += sizeOf(entries.get(i), from);
        }
        depth--;
        return size;
    }

    private long sizeOf(Entry entry, Includes.@Nullable File from) {
        long size = (entry.kind() == Kind.RESOURCES
                        ? ROUTES_OF_A_RESOURCE
                        : Math.max(1, entry.map(Key.PATHS).size()))
                + sizeOf(entry.children(), from);
        Placed<String> location = entry.text(Key.INCLUDE);
        List<Includes.File> files =
                location == null ? null : new Problems().attempt(location.place(), () -> read(location.value(), from));
        for (Includes.File file : files == null ? List.<Includes.File>of() : files) {
            // A file that includes itself counts as empty there, and is reported where it is opened.
            if (sizesOfFiles.putIfAbsent(file.id(), 0L) == null) {
                sizesOfFiles.put(file.id(), sizeOf(file.entries(), file));
            }
            size += sizesOfFiles.getOrDefault(file.id(), 0L);
        }
        return Math.min(size, ExpansionLimit.MAX_ENTRIES + 1);
    }
}
