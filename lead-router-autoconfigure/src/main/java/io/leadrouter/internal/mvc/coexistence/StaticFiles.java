package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.config.yaml.ResourceFolder;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;
import org.springframework.web.util.pattern.PathPattern;

/**
 * The files of one resource handler. A look for a file takes far longer than routing, so it is made only for a name with
 * an extension, or for one of the few without that were there when this was built. And since a jar cannot change, it is
 * searched only if it holds a file with that extension.
 */
final class StaticFiles {

    private final ResourceHttpRequestHandler handler;
    private final Set<String> plainNames = new HashSet<>();
    private final Set<@Nullable String> extensions = new HashSet<>();
    private final List<Resource> changeable = new ArrayList<>();

    StaticFiles(ResourceHttpRequestHandler handler) {
        this.handler = handler;
        for (Resource location : handler.getLocations()) {
            if (!list(location) || !(location instanceof ClassPathResource)) {
                changeable.add(location);
            }
        }
        // A resolver of the application's own may find files anywhere.
        if (!handler.getResourceResolvers().stream()
                .allMatch(resolver -> resolver.getClass().getPackage().equals(ResourceResolver.class.getPackage()))) {
            changeable.clear();
            changeable.addAll(handler.getLocations());
        }
    }

    /** Notes the names at a location. Returns whether it has seen them all, and none of them lies in a folder on disk. */
    private boolean list(Resource location) {
        try {
            Map<String, Resource> files = ResourceFolder.list(location);
            if (files == null) {
                return false;
            }
            files.forEach((path, file) -> {
                String name = Objects.requireNonNull(StringUtils.getFilename(path));
                extensions.add(StringUtils.getFilenameExtension(name));
                if (!name.contains(".")) {
                    plainNames.add(name);
                }
            });
            return !location.isFile() && files.values().stream().noneMatch(Resource::isFile);
        } catch (IOException unlistable) {
            LogFactory.getLog(StaticFiles.class).debug("Cannot list " + location, unlistable);
            return false;
        }
    }

    Set<String> plainNames() {
        return plainNames;
    }

    boolean has(@Nullable HttpServletRequest request, PathPattern pattern, DecodedPath path) {
        String extension = StringUtils.getFilenameExtension(path.text());
        List<Resource> locations = extensions.contains(extension) ? handler.getLocations() : changeable;
        PathContainer parsed = PathContainer.parsePath(path.encoded());
        if (!pattern.matches(parsed)) {
            return false;
        }
        String within = ResourceHandlerUtils.normalizeInputPath(
                (pattern.hasPatternSyntax() ? pattern.extractPathWithinPattern(parsed) : parsed).value());
        Resource found = ResourceHandlerUtils.shouldIgnoreInputPath(within)
                ? null
                : new Chain(handler.getResourceResolvers())
                        .resolveResource(request, request == null ? PercentEncoding.decode(within) : within, locations);
        // The resolver of a single-page application answers every path with its index.html, which is no file of that
        // name.
        return found != null && Objects.equals(StringUtils.getFilenameExtension(found.getFilename()), extension);
    }

    /** Spring's own chain is not public. */
    private record Chain(List<ResourceResolver> resolvers) implements ResourceResolverChain {

        @Override
        public @Nullable Resource resolveResource(
                @Nullable HttpServletRequest request, String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveResource(request, path, locations, rest());
        }

        @Override
        public @Nullable String resolveUrlPath(String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveUrlPath(path, locations, rest());
        }

        private Chain rest() {
            return new Chain(resolvers.subList(1, resolvers.size()));
        }
    }
}
