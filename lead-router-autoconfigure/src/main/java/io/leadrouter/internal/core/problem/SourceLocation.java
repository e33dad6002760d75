package io.leadrouter.internal.core.problem;

import java.util.Objects;
import org.springframework.util.ObjectUtils;

/**
 * Where something was declared. Locations are ordered by file, and then by line.
 *
 * @param file a file, or another source such as an environment variable
 * @param line counted from 1; 0 where the source has no lines
 */
public record SourceLocation(String file, int line) implements Comparable<SourceLocation> {

    /** The line that called into these classes. */
    public static SourceLocation ofCaller(Class<?>... callees) {
        StackWalker.StackFrame caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> frame.getDeclaringClass() != SourceLocation.class
                                && !ObjectUtils.containsElement(callees, frame.getDeclaringClass()))
                        .findFirst())
                .orElse(null);
        return caller == null
                ? new SourceLocation("Java", 0)
                : new SourceLocation(
                        Objects.requireNonNullElse(caller.getFileName(), caller.getClassName()),
                        caller.getLineNumber());
    }

    @Override
    public int compareTo(SourceLocation other) {
        return file.equals(other.file) ? Integer.compare(line, other.line) : file.compareTo(other.file);
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
