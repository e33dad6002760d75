package io.leadrouter.internal.tools.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {

    /** Replaces the files a, b and c of a folder. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] folder) {
            Map<Path, byte[]> contents = new TreeMap<>();
            List.of("a", "b", "c")
                    .forEach(name -> contents.put(Path.of(folder[0], name), "new".getBytes(StandardCharsets.UTF_8)));
            AtomicFiles.replaceAll(contents);
        }
    }

    /** The second file is a pipe, so the writer stands between its first and its last file until the pipe is read. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShutdownWaitsUntilAllFilesHaveChanged(@TempDir Path folder) throws Exception {
        Path first = Files.writeString(folder.resolve("a"), "old");
        Path last = Files.writeString(folder.resolve("c"), "old");
        assertThat(new ProcessBuilder("mkfifo", folder + "/b").start().waitFor())
                .isZero();
        Process writer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Writer.class.getName(),
                        folder.toString())
                .start();
        try {
            while (writer.isAlive() && folder.toFile().list().length < 4) {
                Thread.sleep(10);
            }
            writer.toHandle().destroy();
            assertThat(writer.waitFor(300, TimeUnit.MILLISECONDS)).isFalse();
            assertThat(folder.resolve("b")).exists();
            try (InputStream pipe = new FileInputStream(folder + "/b")) {
                assertThat(pipe).hasContent("new");
            }
            writer.waitFor();
        } finally {
            writer.destroyForcibly();
        }

        assertThat(List.of(Files.readString(first), Files.readString(last))).containsOnly("new");
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }
}
