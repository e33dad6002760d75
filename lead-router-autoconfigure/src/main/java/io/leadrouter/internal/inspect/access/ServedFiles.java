package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.config.yaml.ResourceFolder;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Lists the files of resource handlers. A lock file records only their class path folders, since bundlers rename the files in
 * each build. So the files that an old handler served are taken to be those that lie in its folders today. Not thread-safe.
 */
public final class ServedFiles {

    private static final String CLASSPATH = "classpath:/";

    /** A folder of uploads may hold any number, and the first ones stand for the rest. */
    private static final int MAX_FILES_OF_A_FOLDER = 5_000;

    private final Map<String, List<Resource>> locations = new HashMap<>();
    private final Map<Resource, List<String>> listed = new HashMap<>();
    private final ResourceLoader loader;

    public ServedFiles(List<MappingCatalogue.UrlHandler> handlers, ResourceLoader loader) {
        this.loader = loader;
        for (MappingCatalogue.UrlHandler mapped : handlers) {
            if (mapped.handler() instanceof ResourceHttpRequestHandler files) {
                locations.put(mapped.pattern(), files.getLocations());
            }
        }
    }

    /** Returns the folders that are the same on each machine. */
    public List<String> locationsOf(Endpoint endpoint) {
        return (endpoint.kind() == Endpoint.Kind.STATIC_FILES
                        ? locations.getOrDefault(endpoint.pattern(), List.of())
                        : List.<Resource>of())
                .stream()
                        .flatMap(location -> location instanceof ClassPathResource folder
                                ? Stream.of(CLASSPATH + folder.getPath())
                                : Stream.empty())
                        .toList();
    }

    /**
     * Returns the decoded paths that a handler serves, which start as its pattern does.
     *
     * @param recorded its class path folders; null where the file does not say
     */
    public Set<String> pathsOf(String pattern, @Nullable List<String> recorded) {
        List<Resource> folders = new ArrayList<>(locations.getOrDefault(pattern, List.of()));
        if (recorded != null) {
            folders.removeIf(ClassPathResource.class::isInstance);
            recorded.stream()
                    .filter(folder -> folder.startsWith(CLASSPATH))
                    .forEach(folder -> folders.add(
                            new ClassPathResource(folder.substring(CLASSPATH.length()), loader.getClassLoader())));
        }
        // Spring looks for the part of the path from the first segment with a wildcard on, or for a literal path as a
        // whole.
        String start = pattern.matches("[^*?{]*") ? "/" : pattern.replaceFirst("[^/]*[*?{].*", "");
        Set<String> paths = new TreeSet<>();
        folders.forEach(
                folder -> listed.computeIfAbsent(folder, ServedFiles::list).forEach(name -> paths.add(start + name)));
        return paths;
    }

    private static List<String> list(Resource folder) {
        try {
            Map<String, Resource> files = ResourceFolder.list(folder);
            return files == null
                    ? List.of()
                    : files.keySet().stream()
                            .sorted()
                            .limit(MAX_FILES_OF_A_FOLDER)
                            .toList();
        } catch (IOException unlistable) {
            throw new ProblemException("Cannot list the static files in " + folder + ": " + unlistable);
        }
    }
}
