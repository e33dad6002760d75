package io.leadrouter.internal.config.yaml;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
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
                addFromDisk(root.getFile(), "", new HashSet<>(), files);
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

    /**
     * Spring's patterns take several times as long for this while the JVM is cold.
     *
     * @param open the folders that lead here, since a symbolic link may lead back to one
     */
    private static void addFromDisk(File folder, String prefix, Set<String> open, Map<String, Resource> files)
            throws IOException {
        String[] names = folder.list();
        String id = folder.getCanonicalPath();
        if (names == null || !open.add(id)) {
            return;
        }
        Arrays.sort(names);
        for (String name : names) {
            File file = new File(folder, name);
            if (file.isFile()) {
                files.putIfAbsent(prefix + name, new FileSystemResource(file));
            } else if (!name.startsWith("..")) {
                // Kubernetes keeps the real files of a mounted folder in such folders, and links to each from the top.
                addFromDisk(file, prefix + name + "/", open, files);
            }
        }
        open.remove(id);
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
