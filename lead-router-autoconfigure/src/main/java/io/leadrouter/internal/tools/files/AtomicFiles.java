package io.leadrouter.internal.tools.files;

import io.leadrouter.internal.core.problem.ProblemException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all: a full disk or a killed process leaves the old one as it was. */
public final class AtomicFiles {

    private static final int MAX_LINKS = 40;

    private AtomicFiles() {}

    /**
     * Replaces the file, or the one that it links to, and keeps its permissions.
     *
     * @throws ProblemException if that fails
     */
    public static void replace(Path file, String text) {
        replace(file, utf8(file, text));
    }

    /** As {@link #replace(Path, String)}, in any encoding. */
    public static void replace(Path file, byte[] content) {
        write(file, content, StandardCopyOption.ATOMIC_MOVE);
    }

    /**
     * Creates the file.
     *
     * @throws ProblemException if it exists, or cannot be written
     */
    public static void create(Path file, String text) {
        write(file, utf8(file, text));
    }

    private static byte[] utf8(Path file, String text) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new ProblemException(
                    "Cannot write " + file + ", which stays as it was: the text has half a surrogate pair");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static void write(Path file, byte[] content, CopyOption... options) {
        try {
            if (options.length > 0 && Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe, such as /dev/stdout, must stay what it is.
                Files.write(file, content);
                return;
            }
            Path target = file.toAbsolutePath();
            for (int links = 0; Files.isSymbolicLink(target) && links < MAX_LINKS; links++) {
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            Path folder = target.resolveSibling("");
            // Files.createDirectories fails for a symbolic link to a folder.
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // Files.createTempFile would make a file that only its owner may read.
            Path draft = folder.resolve(".lead-router-" + UUID.randomUUID() + ".tmp");
            try {
                Files.write(
                        draft,
                        content,
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.SYNC);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, options);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failed) {
            throw new ProblemException("Cannot write " + file + ", which stays as it was: " + failed);
        }
    }
}
