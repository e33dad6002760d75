package io.leadrouter.internal.tools.lock;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of a report.
 *
 * @param subject an example request, or else what has changed
 * @param details further lines
 */
record Finding(Level level, String subject, String reason, List<String> details) {

    /** The gravest first. */
    enum Level {
        BROKEN("Broken"),
        UNDECIDED("Undecided"),
        /** Fails no comparison. */
        NOTE("Note");

        final String label;

        Level(String label) {
            this.label = label;
        }
    }

    /** A terminal or a log must not act on what a template or a value holds. */
    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(level.label + ": " + subject),
                        Stream.concat(Stream.of(reason), details.stream()).map("  "::concat))
                .map(line -> line.replaceAll("\\p{Cc}", "?"))
                .collect(Collectors.joining("\n"));
    }
}
