package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.mvc.annotatedindex.PathPatternIndex;
import io.leadrouter.internal.mvc.request.ApiVersionConditions;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** The {@code @RequestMapping} methods of an application, as they were when this was built. */
public final class AnnotatedMappings {

    private final PathPatternIndex<RequestMappingInfo> index;

    final long version;

    AnnotatedMappings(List<RequestMappingInfoHandlerMapping> mappings, long version) {
        List<RequestMappingInfo> infos = new ArrayList<>();
        mappings.forEach(mapping -> infos.addAll(mapping.getHandlerMethods().keySet()));
        this.index = new PathPatternIndex<>(infos, PathPatternIndex::patternsOf);
        this.version = version;
    }

    /** Whether one of them answers the request. */
    public boolean answer(HttpServletRequest request, @Nullable DecodedPath path) {
        return index.anyMatch(
                path,
                info -> info.getMatchingCondition(prepared(info, request)) != null
                        && !ApiVersionConditions.isSuperseded(info, request));
    }

    /** Whether one of them has the request's path and method, and so has its own word on what else is wrong. */
    public boolean comeClose(HttpServletRequest request, @Nullable DecodedPath path) {
        return index.anyMatch(
                path,
                info -> hasPath(info, request) && info.getMethodsCondition().getMatchingCondition(request) != null);
    }

    /** Those that have the request's path and method. */
    public List<RequestMappingInfo> closeOnes(HttpServletRequest request, DecodedPath path) {
        List<RequestMappingInfo> close = new ArrayList<>();
        index.anyMatch(path, info -> {
            if (hasPath(info, request) && info.getMethodsCondition().getMatchingCondition(request) != null) {
                close.add(info);
            }
            return false;
        });
        return close;
    }

    /** The methods that they accept at the request's path. */
    public Set<String> methods(HttpServletRequest request, DecodedPath path) {
        Set<String> methods = new LinkedHashSet<>();
        index.anyMatch(path, info -> {
            if (hasPath(info, request)) {
                Set<RequestMethod> named = info.getMethodsCondition().getMethods();
                methods.addAll(
                        named.isEmpty()
                                ? HttpMethods.COMMON
                                : named.stream().map(Enum::name).toList());
            }
            return false;
        });
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return methods;
    }

    boolean overlap(PathShape shape) {
        return index.overlaps(shape);
    }

    boolean accept(String method, DecodedPath path) {
        return index.anyMatch(path, info -> {
            Set<RequestMethod> methods = info.getMethodsCondition().getMethods();
            PathPatternsRequestCondition patterns = info.getPathPatternsCondition();
            return (methods.isEmpty() || methods.contains(RequestMethod.resolve(method)))
                    && (patterns != null
                            ? patterns.getPatterns().stream()
                                    .anyMatch(pattern -> pattern.matches(PathContainer.parsePath(path.encoded())))
                            : info.getPatternValues().stream()
                                    .anyMatch(pattern -> new AntPathMatcher().match(pattern, path.text())));
        });
    }

    private static boolean hasPath(RequestMappingInfo info, HttpServletRequest request) {
        return info.getActivePatternsCondition().getMatchingCondition(prepared(info, request)) != null;
    }

    /** Ant-style patterns read the path from an attribute that their own mapping has not set yet. */
    private static HttpServletRequest prepared(RequestMappingInfo info, HttpServletRequest request) {
        if (info.getPathPatternsCondition() == null) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
        return request;
    }
}
