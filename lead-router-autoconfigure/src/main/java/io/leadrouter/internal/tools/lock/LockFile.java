package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.RouterSnapshot;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A lock file on disk. */
public final class LockFile {

    private final Path file;

    public LockFile(Path file) {
        this.file = file.toAbsolutePath().normalize();
    }

    /**
     * Writes all that an application answers, and returns a line that tells the developer so.
     *
     * @throws ProblemException if the file cannot be written, or holds something else
     */
    public String write(RouterSnapshot snapshot) {
        UrlLock lock = UrlLock.of(snapshot);
        String old = Files.exists(file) ? new String(bytes(), StandardCharsets.UTF_8) : "";
        if (!old.isBlank() && !old.contains(UrlLock.FORMAT)) {
            throw new ProblemException(
                    file + " is no lock file, so it is left alone. Name another file, or delete this one.");
        }
        try {
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(file, lock.text());
        } catch (IOException failed) {
            throw new ProblemException("Cannot write " + file + ": " + failed);
        }
        return "Wrote " + lock.endpoints().size() + " endpoints to " + file;
    }

    /**
     * Says what an application has broken of the URLs in the file.
     *
     * @throws ProblemException if the file cannot be read
     */
    public LockReport compare(RouterSnapshot snapshot) {
        String name = String.valueOf(file.getFileName());
        UrlLock before = UrlLock.parse(new String(bytes(), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", ""), name);
        return new LockReport(name, new LockComparison(before, UrlLock.of(snapshot)).findings());
    }

    private byte[] bytes() {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException absent) {
            throw new ProblemException(file + " does not exist. Write it with --lead.router.lock=FILE.");
        } catch (IOException failed) {
            throw new ProblemException("Cannot read " + file + ": " + failed);
        }
    }
}
