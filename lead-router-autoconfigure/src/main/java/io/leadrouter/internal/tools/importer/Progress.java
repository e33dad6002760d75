package io.leadrouter.internal.tools.importer;

import java.time.Duration;

/** Says on the error stream what a long import is doing. A short one says nothing. */
final class Progress implements AutoCloseable {

    private static final Duration INTERVAL = Duration.ofSeconds(3);

    private final Thread reporter = new Thread(this::report, "lead-router-import-progress");
    private volatile String step = "reading the mappings";

    Progress() {
        reporter.setDaemon(true);
        reporter.start();
    }

    void at(String step) {
        this.step = step;
    }

    private void report() {
        try {
            for (long seconds = INTERVAL.toSeconds(); ; seconds += INTERVAL.toSeconds()) {
                Thread.sleep(INTERVAL.toMillis());
                System.err.println("Importing for " + seconds + " s: " + step + ".");
            }
        } catch (InterruptedException done) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        reporter.interrupt();
    }
}
