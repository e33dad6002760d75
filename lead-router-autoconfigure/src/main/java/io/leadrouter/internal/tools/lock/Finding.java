package io.leadrouter.internal.tools.lock;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of a report.
 *
 * @param subject an example request, or else what has changed
 * @param details further lines
 * @param cause equal for findings that one change has caused, which the report shows as one
 */
record Finding(Level level, String subject, String reason, List<String> details, Object cause) {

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

    /** One that stands alone. */
    Finding(Level level, String subject, String reason, List<String> details) {
        this(level, subject, reason, details, List.of(subject, reason));
    }

    Finding withDetail(String line) {
        return new Finding(
                level,
                subject,
                reason,
                Stream.concat(details.stream(), Stream.of(line)).toList(),
                cause);
    }

    /** A terminal or a log must not act on what a template or a value holds. */
    static String printable(String line) {
        return line.replaceAll("\\p{Cc}", "?");
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(level.label + ": " + subject),
                        Stream.concat(Stream.of(reason), details.stream()).map("  "::concat))
                .map(Finding::printable)
                .collect(Collectors.joining("\n"));
    }
}
