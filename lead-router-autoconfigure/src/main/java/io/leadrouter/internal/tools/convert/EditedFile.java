package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.tools.files.AtomicFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
    private final TreeMap<Integer, Edit> edits = new TreeMap<>();

    /** @throws ProblemException if it cannot be read */
    EditedFile(Path path, Charset configured) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(path);
        } catch (IOException failed) {
            throw new ProblemException("Cannot read " + path + ": " + failed);
        }
        this.path = path;
        // Latin-1 gives each byte back, whatever the file's real encoding is.
        this.charset = Arrays.equals(new String(bytes, configured).getBytes(configured), bytes)
                ? configured
                : StandardCharsets.ISO_8859_1;
        this.view =
                new ViewFile(path.toString().replace('\\', '/'), TemplateMode.HTML, new String(bytes, charset), null);
    }

    void replace(int start, int end, String text) {
        edits.put(start, new Edit(end, text));
    }

    boolean isChanged() {
        return !edits.isEmpty();
    }

    /** Whether the character at a position is replaced. */
    boolean changes(int position) {
        Map.Entry<Integer, Edit> edit = edits.floorEntry(position);
        return edit != null && position < edit.getValue().end();
    }

    private String edited(int from, int to) {
        StringBuilder text = new StringBuilder(view.text().substring(from, to));
        edits.subMap(from, true, to, true)
                .descendingMap()
                .forEach((start, edit) -> text.replace(start - from, edit.end() - from, edit.text()));
        return text.toString();
    }

    void write() {
        AtomicFiles.replace(path, edited(0, view.text().length()).getBytes(charset));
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
