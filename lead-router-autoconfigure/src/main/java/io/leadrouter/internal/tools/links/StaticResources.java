package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.config.yaml.ResourceFolder;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.inspect.access.ServedPattern;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;

/** The files behind the resource handlers, for links that do not spell out a file's name. Not thread-safe. */
public final class StaticResources {

    /** @param prefix the text of the pattern before its first wildcard, up to a slash */
    private record Handler(ServedPattern pattern, String prefix, ResourceHttpRequestHandler files) {}

    private final List<Handler> handlers = new ArrayList<>();
    private final Map<Handler, List<String>> listed = new HashMap<>();

    public StaticResources(MappingCatalogue catalogue) {
        for (MappingCatalogue.UrlHandler mapped : catalogue.urlHandlers()) {
            if (mapped.handler() instanceof ResourceHttpRequestHandler files) {
                String literal = mapped.pattern().split("[*?{]", 2)[0];
                handlers.add(new Handler(
                        ServedPattern.of(mapped.pattern()), literal.substring(0, literal.lastIndexOf('/') + 1), files));
            }
        }
    }

    /** Whether a resolver of the application's own gets the path. It may answer without any file. */
    boolean hasOwnResolver(LinkPath path) {
        return handlers.stream()
                .anyMatch(handler -> LinkPathMatcher.fits(path, handler.pattern())
                        && !handler.files().getResourceResolvers().stream()
                                .allMatch(resolver ->
                                        resolver.getClass().getPackage().equals(ResourceResolver.class.getPackage())));
    }

    /** Whether a file may fit a path with unknown parts, or may yet be put there, as an upload is. */
    public boolean mayHave(LinkPath path) {
        for (Handler handler : handlers) {
            if (LinkPathMatcher.fits(path, handler.pattern())
                    && (mayGet(handler, path) || (!path.isLiteral() && has(handler, path)))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the file may yet appear in a folder on disk. A folder that is mapped at the root would excuse every link,
     * so there the link must name a subfolder.
     */
    private static boolean mayGet(Handler handler, LinkPath path) {
        int slash = path.head().indexOf('/', 1);
        for (Resource location : handler.files().getLocations()) {
            if (location instanceof ClassPathResource) {
                continue;
            }
            try {
                if (handler.prefix().length() > 1
                        || (!path.isLiteral()
                                && slash > 0
                                && location.createRelative(path.head().substring(1, slash + 1))
                                        .exists())) {
                    return true;
                }
            } catch (IOException unknown) {
                return true;
            }
        }
        return false;
    }

    private boolean has(Handler handler, LinkPath path) {
        LinkPathMatcher matcher = new LinkPathMatcher(path, LinkPathMatcher::fitsRegex);
        String head = path.head();
        return paths(handler).stream()
                .anyMatch(file ->
                        file.startsWith(head) && matcher.matches(List.of(new TemplatePart.Literal(file, file))));
    }

    /** Returns the paths of all files of the handlers that match this path. */
    List<String> near(LinkPath path) {
        return handlers.stream()
                .filter(handler -> LinkPathMatcher.fits(path, handler.pattern()))
                .flatMap(handler -> paths(handler).stream())
                .toList();
    }

    private List<String> paths(Handler handler) {
        return listed.computeIfAbsent(handler, absent -> {
            List<String> paths = new ArrayList<>();
            for (Resource location : handler.files().getLocations()) {
                for (String name : names(location)) {
                    String path = handler.prefix() + name;
                    paths.add(path);
                    if (path.startsWith("/webjars/")) {
                        // A WebJars locator also serves the file without its version.
                        paths.add(path.replaceFirst("^(/webjars/[^/]+)/[^/]+/", "$1/"));
                    }
                }
            }
            return paths;
        });
    }

    private static List<String> names(Resource location) {
        try {
            return List.copyOf(Objects.requireNonNullElse(ResourceFolder.list(location), Map.<String, Resource>of())
                    .keySet());
        } catch (IOException unlistable) {
            throw new UncheckedIOException(unlistable);
        }
    }
}
