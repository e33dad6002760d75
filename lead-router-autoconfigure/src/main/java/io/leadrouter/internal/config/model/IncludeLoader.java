package io.leadrouter.internal.config.model;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the files that {@code include} names. */
public interface IncludeLoader {

    /**
     * An included file.
     *
     * @param id the same for each way to name the file
     */
    record File(String id, String name, List<RouteEntry> entries) {}

    /**
     * Reads the files at a location, in name order.
     *
     * @param from the file that holds the entry, if that was included too
     * @throws ProblemException if there is none
     */
    List<File> read(String location, @Nullable File from, ProblemCollector problems);
}
