package io.leadrouter.internal.tools.lock;

import java.util.List;

/** What a comparison with a lock file has found. */
public final class LockReport {

    private final String file;
    private final List<String> findings;

    LockReport(String file, List<String> findings) {
        this.file = file;
        this.findings = findings;
    }

    public boolean passes() {
        return findings.isEmpty();
    }

    @Override
    public String toString() {
        return passes()
                ? "All URLs of " + file + " are kept."
                : "URLs of " + file + " are broken:\n" + String.join("\n", findings);
    }
}
