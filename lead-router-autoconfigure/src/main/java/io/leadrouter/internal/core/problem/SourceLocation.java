package io.leadrouter.internal.core.problem;

import java.util.Objects;
import org.springframework.util.ObjectUtils;

/**
 * Where something was declared.
 *
 * @param file a file, or another source such as an environment variable
 * @param line counted from 1; 0 where the source has no lines
 */
public record SourceLocation(String file, int line) {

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
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
