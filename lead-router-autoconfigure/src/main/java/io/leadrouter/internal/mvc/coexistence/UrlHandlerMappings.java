package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.mvc.annotatedindex.PathPatternIndex;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Handlers that are mapped by URL alone: static files, the welcome page, view controllers, WebSocket endpoints. */
final class UrlHandlerMappings {

    private record Mapped(
            PathPattern pattern,
            @Nullable Object handler,
            @Nullable StaticFiles files) {}

    private final PathPatternIndex<Mapped> handlers;
    private final PathPatternIndex<Mapped> writable;
    private final PathPatternIndex<Mapped> files;
    private final Set<String> plainFileNames = new HashSet<>();
    private final BitSet plainFileNameLengths = new BitSet();

    UrlHandlerMappings(List<MappingCatalogue.UrlHandler> urlHandlers) {
        List<Mapped> all = new ArrayList<>();
        for (MappingCatalogue.UrlHandler mapped : urlHandlers) {
            if (mapped.isRoot()) {
                all.add(new Mapped(PathPatternParser.defaultInstance.parse("/"), null, null));
            } else {
                add(mapped.mapping(), mapped.pattern(), mapped.handler(), all);
            }
        }
        this.handlers = index(all, mapped -> mapped.files() == null);
        this.writable = index(
                all,
                mapped -> mapped.handler() != null && !(mapped.handler() instanceof ParameterizableViewController));
        this.files = index(all, mapped -> mapped.files() != null);
        plainFileNames.forEach(name -> plainFileNameLengths.set(name.length()));
    }

    private void add(AbstractUrlHandlerMapping mapping, String pattern, Object handler, List<Mapped> all) {
        PathPattern parsed;
        try {
            parsed = Objects.requireNonNullElse(mapping.getPatternParser(), PathPatternParser.defaultInstance)
                    .parse(pattern);
        } catch (PatternParseException antStyleOnly) {
            return;
        }
        if (handler instanceof ResourceHttpRequestHandler resources) {
            StaticFiles found = new StaticFiles(resources);
            plainFileNames.addAll(found.plainNames());
            all.add(new Mapped(parsed, null, found));
        } else if (!pattern.equals("/**")) {
            // A handler for everything, such as the default servlet's, is meant to come last.
            all.add(new Mapped(parsed, handler, null));
        }
    }

    private static PathPatternIndex<Mapped> index(List<Mapped> all, Predicate<Mapped> wanted) {
        return new PathPatternIndex<>(
                all.stream().filter(wanted).toList(),
                mapped -> List.of(mapped.pattern().getPatternString()));
    }

    boolean hasHandler(DecodedPath path) {
        return has(handlers, path);
    }

    /** Whether the path has a handler that may take more than GET and HEAD, as a SockJS endpoint does. */
    boolean hasWritableHandler(DecodedPath path) {
        return !writable.isEmpty() && has(writable, path);
    }

    boolean overlap(PathShape shape) {
        return handlers.overlaps(shape);
    }

    private static boolean has(PathPatternIndex<Mapped> index, DecodedPath path) {
        return index.anyMatch(path, mapped -> mapped.pattern().matches(PathContainer.parsePath(path.encoded())));
    }

    /** False only if no file has the name in the last segment, which may be encoded. */
    boolean mayHaveFile(String path) {
        int name = path.length();
        for (; name > 0 && path.charAt(name - 1) != '/'; name--) {
            if (path.charAt(name - 1) == '.' || path.charAt(name - 1) == '%') {
                return true;
            }
        }
        return plainFileNameLengths.get(path.length() - name) && plainFileNames.contains(path.substring(name));
    }

    boolean hasFile(@Nullable HttpServletRequest request, DecodedPath path) {
        return mayHaveFile(path.masked())
                && files.anyMatch(
                        path, mapped -> mapped.files() != null && mapped.files().has(request, mapped.pattern(), path));
    }
}
