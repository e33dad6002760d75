package io.leadrouter.internal.tools.lock;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a comparison with a lock file has found. */
public final class LockReport {

    private final String file;
    final List<Finding> findings;

    LockReport(String file, List<Finding> findings) {
        this.file = file;
        this.findings = findings;
    }

    /** False if something is broken or undecided. */
    public boolean passes() {
        return count(Finding.Level.NOTE) == findings.size();
    }

    private long count(Finding.Level level) {
        return findings.stream().filter(finding -> finding.level() == level).count();
    }

    @Override
    public String toString() {
        String summary = passes()
                ? "The application keeps the URLs of " + file + "."
                : "Compared with " + file + ": " + count(Finding.Level.BROKEN) + " broken, "
                        + count(Finding.Level.UNDECIDED)
                        + " undecided. To accept these changes, write the file again with --lead.router.lock=FILE.";
        return Stream.concat(Stream.of(summary), findings.stream().map(Finding::toString))
                .collect(Collectors.joining("\n\n"));
    }
}
