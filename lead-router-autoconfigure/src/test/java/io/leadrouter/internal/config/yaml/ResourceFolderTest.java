package io.leadrouter.internal.config.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

class ResourceFolderTest {

    @TempDir
    Path folder;

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    @Test
    void theFirstOnTheClassPathWinsWhetherOnDiskOrInAJar() throws IOException {
        write(folder.resolve("classes/pages/a b.html"), "disk");
        try (FileSystem jar = FileSystems.newFileSystem(folder.resolve("more.jar"), Map.of("create", "true"))) {
            write(jar.getPath("/pages/a b.html"), "jar");
            write(jar.getPath("/pages/deep/c.html"), "jar");
        }
        URL[] path = {
            folder.resolve("classes").toUri().toURL(),
            folder.resolve("more.jar").toUri().toURL()
        };
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            Map<String, Resource> files = ResourceFolder.list("classpath:/pages/", new DefaultResourceLoader(loader));

            assertThat(files).containsOnlyKeys("a b.html", "deep/c.html");
            assertThat(files.get("a b.html").getContentAsString(StandardCharsets.UTF_8))
                    .isEqualTo("disk");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSymbolicLinkHasItsOwnNameAndALoopEnds() throws IOException {
        write(folder.resolve("elsewhere/a.html"), "");
        Path pages = Files.createDirectory(folder.resolve("pages"));
        Files.createSymbolicLink(pages.resolve("linked"), folder.resolve("elsewhere"));
        Files.createSymbolicLink(pages.resolve("..data"), folder.resolve("elsewhere"));
        Files.createSymbolicLink(pages.resolve("loop"), pages);
        Files.createSymbolicLink(pages.resolve("dangling"), folder.resolve("gone"));

        assertThat(ResourceFolder.list(new FileSystemResource(pages))).containsOnlyKeys("linked/a.html");
    }
}
