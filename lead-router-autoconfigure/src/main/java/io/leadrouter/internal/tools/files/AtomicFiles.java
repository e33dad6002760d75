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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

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
        replaceAll(Map.of(file, utf8(file, text)));
    }

    /**
     * Replaces all files or none. All are written beside their places first, and a shutdown waits until they have been moved.
     *
     * @throws ProblemException if that fails
     */
    public static void replaceAll(Map<Path, byte[]> contents) {
        write(contents, StandardCopyOption.ATOMIC_MOVE);
    }

    /**
     * Creates the file.
     *
     * @throws ProblemException if it exists, or cannot be written
     */
    public static void create(Path file, String text) {
        write(Map.of(file, utf8(file, text)));
    }

    private static byte[] utf8(Path file, String text) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new ProblemException(
                    "Cannot write " + file + ", which stays as it was: the text has half a surrogate pair");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static void write(Map<Path, byte[]> contents, CopyOption... options) {
        CompletableFuture<Void> finished = new CompletableFuture<>();
        Thread waiting = new Thread(finished::join, "lead-router-write");
        Runtime.getRuntime().addShutdownHook(waiting);
        Map<Path, Path> targetsByDraft = new LinkedHashMap<>();
        Path current = null;
        int moved = 0;
        try {
            for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
                current = file.getKey();
                if (options.length > 0 && Files.exists(current) && !Files.isRegularFile(current)) {
                    // A device or a pipe, such as /dev/stdout, must stay what it is.
                    Files.write(current, file.getValue());
                } else {
                    writeDraft(current, file.getValue(), targetsByDraft);
                }
            }
            for (Map.Entry<Path, Path> draft : targetsByDraft.entrySet()) {
                current = draft.getValue();
                Files.move(draft.getKey(), current, options);
                moved++;
            }
        } catch (IOException failed) {
            throw new ProblemException("Cannot write " + current + ", which stays as it was: " + failed
                    + (moved == 0
                            ? ""
                            : ". These have changed: "
                                    + List.copyOf(targetsByDraft.values()).subList(0, moved)));
        } finally {
            targetsByDraft.keySet().forEach(draft -> draft.toFile().delete());
            finished.complete(null);
            try {
                Runtime.getRuntime().removeShutdownHook(waiting);
            } catch (IllegalStateException shuttingDown) {
                // The hook has done its job.
            }
        }
    }

    private static void writeDraft(Path file, byte[] content, Map<Path, Path> targetsByDraft) throws IOException {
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
        targetsByDraft.put(draft, target);
        Files.write(draft, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }
}
