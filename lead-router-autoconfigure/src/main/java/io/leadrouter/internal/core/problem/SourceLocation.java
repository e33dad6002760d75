package io.leadrouter.internal.core.problem;

import java.util.Arrays;
import java.util.Objects;

/**
 * Where something was declared.
 *
 * @param file a file, or another source such as an environment variable
 * @param line counted from 1; 0 where the source has no lines
 */
public record SourceLocation(String file, int line) {

    /** The line that called into these classes. */
    public static SourceLocation ofCaller(Class<?>... callees) {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(1)
                        .filter(frame -> Arrays.stream(callees)
                                .noneMatch(callee -> callee.getName().equals(frame.getClassName())))
                        .findFirst()
                        .map(frame -> new SourceLocation(
                                Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()),
                                frame.getLineNumber()))
                        .orElseGet(() -> new SourceLocation("Java", 0)));
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
