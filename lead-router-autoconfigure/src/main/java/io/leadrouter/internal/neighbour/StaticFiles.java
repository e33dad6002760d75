package io.leadrouter.internal.neighbour;

import io.leadrouter.internal.url.Percent;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;

/**
 * The files of one resource handler. A look into the class path takes far longer than routing, so it is made only for
 * names with a dot, and for those few without one that were there when this was built.
 */
final class StaticFiles {

    private final ResourceHttpRequestHandler handler;
    private final Set<String> plainNames = new HashSet<>();

    StaticFiles(ResourceHttpRequestHandler handler) {
        this.handler = handler;
        handler.getLocations().forEach(this::collectPlainNames);
    }

    private void collectPlainNames(Resource location) {
        try {
            String root = location instanceof ClassPathResource onClassPath
                    ? "classpath*:" + onClassPath.getPath()
                    : location.isFile() ? location.getURL().toString() : null;
            for (Resource file : root == null
                    ? new Resource[0]
                    : new PathMatchingResourcePatternResolver()
                            .getResources(root + (root.endsWith("/") ? "**" : "/**"))) {
                String name = file.getFilename();
                if (name != null && !name.isEmpty() && !name.contains(".") && file.isReadable()) {
                    plainNames.add(name);
                }
            }
        } catch (IOException unlistable) {
            LogFactory.getLog(StaticFiles.class).debug("Cannot list " + location, unlistable);
        }
    }

    Set<String> plainNames() {
        return plainNames;
    }

    /** @param path encoded, below the handler's pattern */
    boolean has(@Nullable HttpServletRequest request, String path) {
        String normalized = ResourceHandlerUtils.normalizeInputPath(path);
        if (ResourceHandlerUtils.shouldIgnoreInputPath(normalized)) {
            return false;
        }
        Resource found = new Chain(handler.getResourceResolvers())
                .resolveResource(
                        request, request == null ? Percent.decode(normalized) : normalized, handler.getLocations());
        // The resolver of a single-page application answers every path with its index.html, which is no file of that
        // name.
        return found != null
                && Objects.equals(
                        StringUtils.getFilenameExtension(found.getFilename()),
                        StringUtils.getFilenameExtension(normalized));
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
