package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.tools.files.AtomicFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.thymeleaf.templatemode.TemplateMode;

/** A template on disk, and the changes to its text. Every byte outside them stays as it is. */
final class EditedFile {

    private record Edit(int end, String text) {}

    final ViewFile view;
    private final Path path;
    private final Charset charset;
    private final boolean hasConfiguredCharset;
    private final boolean isOwn;
    private final TreeMap<Integer, Edit> edits = new TreeMap<>();

    /** @throws ProblemException if it cannot be read */
    EditedFile(Path path, Path folder, Charset configured) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(path);
            PosixFileAttributeView permissions = Files.getFileAttributeView(path, PosixFileAttributeView.class);
            this.isOwn = path.toRealPath().startsWith(folder.toRealPath())
                    && Files.isWritable(path)
                    && (permissions == null
                            || permissions.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
        } catch (IOException failed) {
            throw new ProblemException("Cannot read " + path + ": " + failed);
        }
        this.path = path;
        // Latin-1 gives each byte back, whatever the file's real encoding is.
        this.charset = Arrays.equals(new String(bytes, configured).getBytes(configured), bytes)
                ? configured
                : StandardCharsets.ISO_8859_1;
        this.hasConfiguredCharset = charset.equals(configured);
        this.view =
                new ViewFile(path.toString().replace('\\', '/'), TemplateMode.HTML, new String(bytes, charset), null);
    }

    /** @throws ProblemException if the file is not to be changed, or cannot hold a text in place of another */
    void checkEdit(String before, String after) {
        if (!isOwn) {
            throw new ProblemException(view.name() + " is read-only, or a symbolic link that leads out of the folder.");
        }
        if (after.codePoints()
                .anyMatch(c -> c > Byte.MAX_VALUE
                        && before.indexOf(c) < 0
                        && !(hasConfiguredCharset && charset.newEncoder().canEncode(Character.toString(c))))) {
            throw new ProblemException(
                    "The file's encoding cannot hold its characters, or is not that of spring.thymeleaf.encoding throughout.");
        }
    }

    void replace(int start, int end, String text) {
        edits.put(start, new Edit(end, text));
    }

    boolean isChanged() {
        return !edits.isEmpty();
    }

    private String edited(int from, int to) {
        StringBuilder text = new StringBuilder(view.text().substring(from, to));
        edits.subMap(from, true, to, true)
                .descendingMap()
                .forEach((start, edit) -> text.replace(start - from, edit.end() - from, edit.text()));
        return text.toString();
    }

    /** Writes all files or none, since a fragment and its callers change together. */
    static void writeAll(List<EditedFile> files) {
        Map<Path, byte[]> contents = new LinkedHashMap<>();
        files.forEach(file -> contents.put(
                file.path, file.edited(0, file.view.text().length()).getBytes(file.charset)));
        AtomicFiles.replaceAll(contents);
    }

    /** Returns a unified diff without lines of context. */
    String diff() {
        String text = view.text();
        StringBuilder diff = new StringBuilder("--- " + view.name() + "\n+++ " + view.name() + "\n");
        int shift = 0;
        for (Integer start = edits.firstKey(); start != null; ) {
            int from = text.lastIndexOf('\n', start - 1) + 1;
            int to = from;
            for (; start != null && (to == from || start < to); start = edits.higherKey(start)) {
                int lineEnd = text.indexOf(
                        '\n', Objects.requireNonNull(edits.get(start)).end());
                to = lineEnd < 0 ? text.length() : lineEnd;
            }
            List<String> old = text.substring(from, to).lines().toList();
            List<String> now = edited(from, to).lines().toList();
            int line = view.placeOf(from).line();
            diff.append("@@ -%d,%d +%d,%d @@\n".formatted(line, old.size(), line + shift, now.size()));
            old.forEach(each -> diff.append('-').append(each).append('\n'));
            now.forEach(each -> diff.append('+').append(each).append('\n'));
            shift += now.size() - old.size();
        }
        return diff.toString();
    }
}
