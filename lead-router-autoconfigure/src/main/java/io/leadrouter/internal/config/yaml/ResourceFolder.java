package io.leadrouter.internal.config.yaml;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Lists the files below a folder on disk or on the class path, where several jars may have it. */
public final class ResourceFolder {

    private ResourceFolder() {}

    /**
     * The files by their paths below the folder. Of several with one path, it has the first on the class path.
     *
     * @param folder a location such as {@code classpath:static/} or {@code file:/srv/pages/}
     */
    public static Map<String, Resource> list(String folder, ResourceLoader loader) throws IOException {
        // This uses a new resolver, since an application context's own caches what patterns found.
        ResourcePatternResolver resolver = new PathMatchingResourcePatternResolver(loader);
        String everywhere = folder.replaceFirst("^classpath:/?", ResourcePatternResolver.CLASSPATH_ALL_URL_PREFIX);
        Map<String, Resource> files = new LinkedHashMap<>();
        Resource[] packed = null;
        for (Resource root : resolver.getResources(everywhere)) {
            if (root.isFile()) {
                onDisk(root.getFile().toPath()).forEach(files::putIfAbsent);
                continue;
            }
            // The root's own URL cannot start the pattern, since a jar's path may hold a "*" or a brace.
            packed = packed != null ? packed : resolver.getResources(withSlash(everywhere) + "**/*");
            String start = withSlash(RouteFileLoader.id(root));
            for (Resource file : packed) {
                String id = RouteFileLoader.id(file);
                if (id.startsWith(start) && !id.endsWith("/")) {
                    files.putIfAbsent(
                            StringUtils.uriDecode(id.substring(start.length()), StandardCharsets.UTF_8), file);
                }
            }
        }
        return files;
    }

    /** Spring's patterns take several times as long for this while the JVM is cold. */
    private static Map<String, Resource> onDisk(Path root) throws IOException {
        Map<String, Resource> files = new TreeMap<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            /** Kubernetes keeps the real files of a mounted folder in folders such as "..data", and links to each from the top. */
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return !folder.equals(root) && folder.getFileName().toString().startsWith("..")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !file.equals(root)) {
                    files.put(
                            root.relativize(file).toString().replace(File.separatorChar, '/'),
                            new FileSystemResource(file.toFile()));
                }
                return FileVisitResult.CONTINUE;
            }

            /** Passes over what cannot be read, and a symbolic link that leads back up. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }

    /**
     * Lists the files below the location of a resource handler. Returns null if it cannot be listed, as a remote
     * location cannot.
     */
    public static @Nullable Map<String, Resource> list(Resource location) throws IOException {
        if (location instanceof ClassPathResource onClassPath) {
            return list("classpath:" + onClassPath.getPath(), new DefaultResourceLoader(onClassPath.getClassLoader()));
        }
        if (!location.isFile()) {
            return null;
        }
        return location.exists() ? list(location.getURL().toString(), new DefaultResourceLoader()) : Map.of();
    }

    private static String withSlash(String folder) {
        return folder.endsWith("/") || folder.endsWith(":") ? folder : folder + "/";
    }
}
