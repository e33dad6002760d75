package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.ExpansionLimit;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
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

    private final IncludeLoader includes;
    private final ProblemCollector problems;
    private final Map<List<String>, Supplier<List<IncludeLoader.File>>> filesByLocation = new HashMap<>();
    private final Map<String, Long> sizesOfFiles = new HashMap<>();
    private long total;
    private int depth;

    EntryCounter(IncludeLoader includes, ProblemCollector problems) {
        this.includes = includes;
        this.problems = problems;
    }

    /** @throws ProblemException if there is no file at the location, or it cannot be read */
    List<IncludeLoader.File> read(String location, IncludeLoader.@Nullable File from) {
        return filesByLocation
                .computeIfAbsent(List.of(location, from == null ? "" : from.id()), absent -> {
                    try {
                        List<IncludeLoader.File> files = includes.read(location, from, problems);
                        return () -> files;
                    } catch (ProblemException unreadable) {
                        return () -> {
                            throw unreadable;
                        };
                    }
                })
                .get();
    }

    /**
     * Counts entries and their descendants. Returns false if the limit is exceeded, after reporting the entry that
     * exceeds it.
     */
    boolean add(List<RouteEntry> entries, IncludeLoader.@Nullable File from) {
        for (RouteEntry entry : entries) {
            LocatedValue<String> location = entry.text(EntryKey.INCLUDE);
            if (!add(
                    sizeOf(entry, from),
                    entry.place(),
                    location == null ? "With this entry, the table" : "With '" + location.value() + "', the table")) {
                return false;
            }
        }
        return true;
    }

    boolean add(long count, SourceLocation place, String what) {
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

    private long sizeOf(List<RouteEntry> entries, IncludeLoader.@Nullable File from) {
        long size = 0;
        depth++;
        // EntryWalker reports nesting that is too deep, so counting just stops there.
        for (int i = 0; i < entries.size() && size <= ExpansionLimit.MAX_ENTRIES && depth < MAX_DEPTH; i++) {
            size += sizeOf(entries.get(i), from);
        }
        depth--;
        return size;
    }

    private long sizeOf(RouteEntry entry, IncludeLoader.@Nullable File from) {
        long size = (entry.kind() == EntryKind.RESOURCES
                        ? ROUTES_OF_A_RESOURCE
                        : Math.max(1, entry.map(EntryKey.PATHS).size()))
                + sizeOf(entry.children(), from)
                + sizeOf(entry.collection(), from);
        LocatedValue<String> location = entry.text(EntryKey.INCLUDE);
        List<IncludeLoader.File> files = location == null
                ? null
                : new ProblemCollector().attempt(location.place(), () -> read(location.value(), from));
        for (IncludeLoader.File file : files == null ? List.<IncludeLoader.File>of() : files) {
            // A circular include counts as empty here. EntryWalker reports it.
            if (sizesOfFiles.putIfAbsent(file.id(), 0L) == null) {
                sizesOfFiles.put(file.id(), sizeOf(file.entries(), file));
            }
            size += sizesOfFiles.getOrDefault(file.id(), 0L);
        }
        return Math.min(size, ExpansionLimit.MAX_ENTRIES + 1);
    }
}
