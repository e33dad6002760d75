package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.mvc.annotatedindex.PathPatternIndex;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.request.ServletRequests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.UrlPathHelper;

/** The {@code @RequestMapping} methods of an application, as they were when this was built. */
public final class AnnotatedMappings {

    /** Built on first use, which never comes in an application without routes. */
    private final Supplier<PathPatternIndex<RegisteredMethod>> index;

    final MappingCatalogue catalogue;
    final long version;

    AnnotatedMappings(MappingCatalogue catalogue, long version) {
        this.catalogue = catalogue;
        this.index = SingletonSupplier.of(() ->
                new PathPatternIndex<>(catalogue.methods(), method -> PathPatternIndex.patternsOf(method.info())));
        this.version = version;
    }

    /** One of them that accepts the request; null if none does. */
    public @Nullable RegisteredMethod find(HttpServletRequest request, @Nullable DecodedPath path) {
        return index.get()
                .find(
                        path,
                        method -> method.info().getMatchingCondition(prepared(method.info(), request)) != null
                                && !ApiVersionConditions.isSuperseded(method.info(), request));
    }

    private boolean anyMatch(@Nullable DecodedPath path, Predicate<RequestMappingInfo> test) {
        return index.get().anyMatch(path, method -> test.test(method.info()));
    }

    /** Whether one of them has the request's path and method, and so has its own word on what else is wrong. */
    public boolean hasPartialMatch(HttpServletRequest request, @Nullable DecodedPath path) {
        return anyMatch(
                path,
                info -> hasPath(info, request) && info.getMethodsCondition().getMatchingCondition(request) != null);
    }

    /** Whether one of them has the request's path. */
    public boolean hasPath(HttpServletRequest request) {
        DecodedPath path;
        try {
            path = DecodedPath.parse(ServletRequests.within(request));
        } catch (RejectedUrlException unreadable) {
            path = null;
        }
        return anyMatch(path, info -> hasPath(info, request));
    }

    /** Those that have the request's path and method. */
    public List<RequestMappingInfo> partialMatches(HttpServletRequest request, DecodedPath path) {
        List<RequestMappingInfo> close = new ArrayList<>();
        anyMatch(path, info -> {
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
        anyMatch(path, info -> {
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

    boolean mayHaveOther(String httpMethod, DecodedPath path, @Nullable ActionMethod action) {
        return index.get().anyMatch(path, other -> {
            Set<RequestMethod> methods = other.info().getMethodsCondition().getMethods();
            boolean isOwn = action != null
                    && action.controllerType() == other.method().getBeanType()
                    && action.method().equals(other.method().getMethod());
            return !isOwn && (methods.isEmpty() || methods.contains(RequestMethod.resolve(httpMethod)));
        });
    }

    boolean overlap(PathShape shape) {
        return index.get().overlaps(shape);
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
