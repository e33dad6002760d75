package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.request.IsolatedAttributesRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The other handler mappings of a context, seen from the router's place in their order: after Actuator and
 * {@code RouterFunction}s, and before the rest. Standing before the annotated mapping saves routed requests its scan, and
 * keeps its 405 from hiding a routed method. The price is that the router must step aside by itself.
 */
public final class OtherHandlerMappings {

    /** That of {@code RouterFunctionMapping}, which is registered earlier and so stays ahead. */
    public static final int ROUTER_ORDER = -1;

    /** Marks the router's own mapping, which is no neighbour. */
    public interface Own {}

    private final Map<String, HandlerMapping> all;
    private final List<HandlerMapping> ordered;
    private final List<HandlerMapping> earlier = new ArrayList<>();
    private final List<HandlerMapping> unknown = new ArrayList<>();
    private final List<RequestMappingInfoHandlerMapping> annotatedMappings = new ArrayList<>();
    private final IndexedHandlerMapping[] observable;
    private final AtomicLong relistings;
    private volatile @Nullable AnnotatedMappings annotated;
    /** Built on first use, since it lists all static files, and only routes and tools ask. */
    private final Supplier<UrlHandlerMappings> byUrl =
            SingletonSupplier.of(() -> new UrlHandlerMappings(catalogue().urlHandlers()));

    /**
     * @param relistings counts the changes that routes make to an annotated mapping. Only an
     * {@link IndexedHandlerMapping} counts its own.
     */
    public OtherHandlerMappings(ListableBeanFactory beans, AtomicLong relistings) {
        this.relistings = relistings;
        this.all = MappingCatalogue.beansOf(beans, HandlerMapping.class);
        this.ordered = new ArrayList<>(all.values());
        AnnotationAwareOrderComparator.sort(ordered);
        for (HandlerMapping mapping : ordered) {
            if (mapping instanceof Own) {
                continue;
            }
            boolean isEarlier = mapping instanceof Ordered ranked && ranked.getOrder() <= ROUTER_ORDER;
            if (isEarlier) {
                earlier.add(mapping);
            }
            if (mapping instanceof RequestMappingInfoHandlerMapping infos) {
                annotatedMappings.add(infos);
            } else if (!isEarlier
                    && !(mapping instanceof AbstractUrlHandlerMapping)
                    && !(mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() == null)) {
                unknown.add(mapping);
            }
        }
        this.observable = annotatedMappings.stream()
                .filter(IndexedHandlerMapping.class::isInstance)
                .toArray(IndexedHandlerMapping[]::new);
    }

    /** Grows whenever annotated methods are registered or unregistered. Cheap enough for each request. */
    public long version() {
        long version = relistings.get();
        for (IndexedHandlerMapping mapping : observable) {
            version += mapping.version();
        }
        return version;
    }

    /** The same object until the {@link #version} changes. */
    public AnnotatedMappings annotated() {
        long version = version();
        AnnotatedMappings known = annotated;
        if (known == null || known.version != version) {
            known = new AnnotatedMappings(new MappingCatalogue(all), version);
            annotated = known;
        }
        return known;
    }

    /** The same object until the {@link #version} changes. */
    public MappingCatalogue catalogue() {
        return annotated().catalogue;
    }

    /** Returns {@link #catalogue}, or a new one if some mapping does not report its late registrations. */
    public MappingCatalogue currentCatalogue() {
        return annotatedMappings.stream()
                        .filter(RequestMappingHandlerMapping.class::isInstance)
                        .allMatch(IndexedHandlerMapping.class::isInstance)
                ? catalogue()
                : new MappingCatalogue(all);
    }

    /** The first of the application's annotated mappings, whose content negotiation the routes share; null if it has none. */
    @Nullable
    RequestMappingHandlerMapping mainMapping() {
        return annotatedMappings.stream()
                .filter(RequestMappingHandlerMapping.class::isInstance)
                .map(RequestMappingHandlerMapping.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** Whether a mapping before the router's takes the request. Only code that runs before dispatching needs to ask. */
    public boolean takeFirst(HttpServletRequest request) {
        return anyTakes(earlier, request);
    }

    /** Returns the handler that the dispatcher would find if a mapping, which comes after the router's, had none. */
    public @Nullable HandlerExecutionChain handlerAfter(HandlerMapping passed, HttpServletRequest request)
            throws Exception {
        for (HandlerMapping mapping : ordered.subList(ordered.indexOf(passed) + 1, ordered.size())) {
            HandlerExecutionChain chain = mapping instanceof Own ? null : mapping.getHandler(request);
            if (chain != null) {
                return chain;
            }
        }
        return null;
    }

    /** False only if none of them has a handler for a path of the shape. Files are another matter. */
    public boolean mayHaveHandler(PathShape shape) {
        return !unknown.isEmpty() || listHandler(shape);
    }

    /** As {@link #mayHaveHandler}, without the mappings that cannot be looked into. */
    public boolean listHandler(PathShape shape) {
        return annotated().overlap(shape) || byUrl.get().overlap(shape);
    }

    /** False only if they list no handler for the request but the action. */
    public boolean listOtherHandler(String method, DecodedPath path, @Nullable ActionMethod action) {
        return annotated().mayHaveOther(method, path, action) || byUrl.get().hasHandler(path);
    }

    /** False only if no static file has the name that an encoded path ends in. */
    public boolean mayHaveFile(String rawPath) {
        return byUrl.get().mayHaveFile(rawPath);
    }

    /** Whether a file or a handler other than an annotated one is there for the request. */
    public boolean serve(HttpServletRequest request, DecodedPath path) {
        boolean reads = (HttpMethods.bit(request.getMethod()) & (HttpMethods.GET | HttpMethods.HEAD)) != 0
                || request.getDispatcherType() != DispatcherType.REQUEST;
        UrlHandlerMappings urls = byUrl.get();
        return (reads ? urls.hasFile(request, path) || urls.hasHandler(path) : urls.hasWritableHandler(path))
                || (!unknown.isEmpty() && anyTakes(unknown, request));
    }

    private static boolean anyTakes(List<HandlerMapping> mappings, HttpServletRequest request) {
        for (HandlerMapping mapping : mappings) {
            try {
                if (mapping.getHandler(new IsolatedAttributesRequest(request)) != null) {
                    return true;
                }
            } catch (Exception itsOwnAnswer) {
                return true;
            }
        }
        return false;
    }

    boolean hasFile(DecodedPath path) {
        return byUrl.get().hasFile(null, path);
    }
}
