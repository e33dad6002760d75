package io.leadrouter.internal.config.yaml;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DefaultResourceLoader;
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
        List<String> roots = new ArrayList<>();
        for (Resource root : resolver.getResources(everywhere)) {
            roots.add(withSlash(RouteFileLoader.id(root)));
        }
        Map<String, Resource> files = new LinkedHashMap<>();
        for (Resource file : resolver.getResources(withSlash(everywhere) + "**/*")) {
            String id = RouteFileLoader.id(file);
            roots.stream()
                    .filter(root -> id.startsWith(root) && !id.endsWith("/"))
                    .findFirst()
                    .ifPresent(root -> files.putIfAbsent(
                            StringUtils.uriDecode(id.substring(root.length()), StandardCharsets.UTF_8), file));
        }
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
