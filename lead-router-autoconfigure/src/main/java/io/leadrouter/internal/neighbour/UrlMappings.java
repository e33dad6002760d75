package io.leadrouter.internal.neighbour;

import io.leadrouter.internal.url.DecodedPath;
import jakarta.servlet.http.HttpServletRequest;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Handlers that are mapped by URL alone: static files, the welcome page, view controllers, WebSocket endpoints. */
final class UrlMappings {

    private record Mapped(PathPattern pattern, @Nullable StaticFiles files) {}

    private final PatternIndex<Mapped> handlers = new PatternIndex<>();
    private final PatternIndex<Mapped> writable = new PatternIndex<>();
    private final PatternIndex<Mapped> files = new PatternIndex<>();
    private final Set<String> plainFileNames = new HashSet<>();
    private final BitSet plainFileNameLengths = new BitSet();

    UrlMappings(List<AbstractUrlHandlerMapping> mappings) {
        for (AbstractUrlHandlerMapping mapping : mappings) {
            if (mapping.getRootHandler() != null) {
                handlers.add("/", new Mapped(PathPatternParser.defaultInstance.parse("/"), null));
            }
            mapping.getHandlerMap().forEach(this::add);
        }
        plainFileNames.forEach(name -> plainFileNameLengths.set(name.length()));
    }

    private void add(String pattern, Object handler) {
        PathPattern parsed;
        try {
            parsed = PathPatternParser.defaultInstance.parse(pattern);
        } catch (PatternParseException antStyleOnly) {
            return;
        }
        if (handler instanceof ResourceHttpRequestHandler resources) {
            StaticFiles found = new StaticFiles(resources);
            plainFileNames.addAll(found.plainNames());
            files.add(pattern, new Mapped(parsed, found));
        } else if (!pattern.equals("/**")) {
            // A handler for everything, such as the default servlet's, is meant to come last.
            handlers.add(pattern, new Mapped(parsed, null));
            if (!(handler instanceof ParameterizableViewController)) {
                writable.add(pattern, new Mapped(parsed, null));
            }
        }
    }

    boolean hasHandler(DecodedPath path) {
        return has(handlers, path);
    }

    /** Whether the path has a handler that may take more than GET and HEAD, as a SockJS endpoint does. */
    boolean hasWritableHandler(DecodedPath path) {
        return !writable.isEmpty() && has(writable, path);
    }

    private static boolean has(PatternIndex<Mapped> index, DecodedPath path) {
        return index.anyMatch(path, mapped -> mapped.pattern().matches(PathContainer.parsePath(path.encoded())));
    }

    boolean hasFile(@Nullable HttpServletRequest request, DecodedPath path) {
        String text = path.text();
        int name = path.outline().lastIndexOf('/') + 1;
        if (text.indexOf('.', name) < 0
                && !(plainFileNameLengths.get(text.length() - name) && plainFileNames.contains(text.substring(name)))) {
            return false;
        }
        PathContainer parsed = PathContainer.parsePath(path.encoded());
        return files.anyMatch(
                path,
                mapped -> mapped.files() != null
                        && mapped.pattern().matches(parsed)
                        && mapped.files()
                                .has(
                                        request,
                                        mapped.pattern().hasPatternSyntax()
                                                ? mapped.pattern()
                                                        .extractPathWithinPattern(parsed)
                                                        .value()
                                                : parsed.value()));
    }
}
