package io.leadrouter.internal.mvc.annotatedindex;

import io.leadrouter.internal.mvc.annotatedindex.MappingIndex.Candidate;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Spring's mapping of annotated methods, which tries only those whose pattern may fit the path. The index only narrows:
 * Spring's conditions, ranking, {@code handleMatch} and {@code handleNoMatch} decide.
 */
public class IndexedHandlerMapping extends RouteAwareHandlerMapping {

    private static final String SUPPRESS_LOGGING = AbstractHandlerMapping.class.getName() + ".SUPPRESS_LOGGING";

    private final Log springLogger = LogFactory.getLog(RequestMappingHandlerMapping.class);
    private final List<HandlerInterceptor> inherited;

    private boolean indexDisabled;
    private volatile boolean anyCrossOrigin;
    private volatile @Nullable MappingIndex index;

    /** Takes over the settings of a mapping that has its application context, but has not looked for methods yet. */
    public IndexedHandlerMapping(RequestMappingHandlerMapping plain) {

        MappingSettings.copy(plain, this);
        this.inherited = List.of(Objects.requireNonNullElse(plain.getAdaptedInterceptors(), new HandlerInterceptor[0]));
        initApplicationContext();
    }

    @Override
    protected final void detectMappedInterceptors(List<HandlerInterceptor> interceptors) {
        interceptors.addAll(inherited);
    }

    /** Declared for plug-in loaders, which look for it in the mapping's own class. */
    @Override
    protected @Nullable RequestMappingInfo getMappingForMethod(Method method, Class<?> handlerType) {
        return super.getMappingForMethod(method, handlerType);
    }

    /** Declared for plug-in loaders, like {@link #getMappingForMethod}. */
    @Override
    protected boolean isHandler(Class<?> beanType) {
        return super.isHandler(beanType);
    }

    @Override
    void beforeChange() {
        index = null;
    }

    @Override
    void registeredTwice(RequestMappingInfo info) {
        disableIndex(info + " was registered twice");
    }

    private void disableIndex(String reason) {
        indexDisabled = true;
        logNotIndexed(reason);
    }

    static void logNotIndexed(String reason) {
        LogFactory.getLog(IndexedHandlerMapping.class).debug("Annotated methods are not indexed: " + reason);
    }

    /**
     * Returns the index, which the first lookup after a change builds. Returns null while another thread changes or
     * builds it.
     */
    private @Nullable MappingIndex index() {
        MappingIndex current = index;
        if (current != null || !changing.tryLock()) {
            return current;
        }
        try {
            if (!indexDisabled && !usesPathPatterns()) {
                disableIndex("the application matches paths with a PathMatcher");
            }
            if (!indexDisabled && index == null) {
                // Infos that differ only in their parser's case sensitivity are equal, and only a HashMap tells them
                // apart.
                index = new MappingIndex(registered, new HashMap<>(registrations()));
            }
            return index;
        } catch (IllegalArgumentException equalKeys) {
            disableIndex("Spring cannot list its mappings: " + equalKeys.getMessage());
            return null;
        } finally {
            changing.unlock();
        }
    }

    @Override
    protected @Nullable HandlerMethod lookupHandlerMethod(String lookupPath, HttpServletRequest request)
            throws Exception {
        MappingIndex current = index();
        if (current == null) {
            return super.lookupHandlerMethod(lookupPath, request);
        }
        List<Candidate> matches = matching(current.direct(lookupPath), request);
        if (matches.isEmpty()) {
            List<Candidate> candidates = current.candidates(lookupPath);
            matches = matching(candidates, request);
            if (matches.isEmpty()) {
                return handleNoMatch(infosOf(candidates), lookupPath, request);
            }
        } else if (matches.size() > 1) {
            // Spring finds several matches of a literal path without a scan, and in another order.
            return super.lookupHandlerMethod(lookupPath, request);
        }
        if (matches.size() > 1) {
            Comparator<Candidate> ranking = Comparator.comparing(Candidate::info, getMappingComparator(request));
            matches.sort(ranking);
            // The answers to a tie and to an ambiguous preflight are private to Spring, and differ between its
            // versions.
            if (CorsUtils.isPreFlightRequest(request) || ranking.compare(matches.get(0), matches.get(1)) == 0) {
                return super.lookupHandlerMethod(lookupPath, request);
            }
        }
        Candidate best = matches.get(0);
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, best.method());
        handleMatch(best.info(), lookupPath, request);
        return best.method();
    }

    /**
     * Returns the candidates that match, each with its conditions cut down to those that match, which is what Spring
     * ranks.
     */
    private List<Candidate> matching(List<Candidate> candidates, HttpServletRequest request) {
        List<Candidate> matches = Collections.emptyList();
        int accepting = candidates.size() > 1 ? Candidate.methodsAccepting(request) : -1;
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            RequestMappingInfo match =
                    (candidate.httpMethods() & accepting) == 0 ? null : getMatchingMapping(candidate.info(), request);
            if (match != null) {
                matches = matches.isEmpty() ? new ArrayList<>(2) : matches;
                matches.add(new Candidate(match, candidate.method(), candidate.httpMethods()));
            }
        }
        return matches;
    }

    private static Set<RequestMappingInfo> infosOf(List<Candidate> candidates) {

        Set<RequestMappingInfo> infos = new LinkedHashSet<>();
        candidates.forEach(candidate -> infos.add(candidate.info()));
        return infos;
    }

    @Override
    protected @Nullable CorsConfiguration initCorsConfiguration(
            Object handler, Method method, RequestMappingInfo info) {
        CorsConfiguration cors = super.initCorsConfiguration(handler, method, info);
        if (cors != null) {
            anyCrossOrigin = true;
        }
        return cors;
    }

    /**
     * Skips the search for {@code @CrossOrigin} if no method has one. Spring hashes the method for it, which in a large
     * application costs several cache misses.
     */
    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        return (anyCrossOrigin || handler.getClass() != HandlerMethod.class)
                ? super.hasCorsConfigurationSource(handler)
                : getCorsConfigurationSource() != null;
    }

    /**
     * Logs the handler under Spring's own logger too, since {@code logging.level.web=debug} does not reach this
     * class's.
     */
    @Override
    protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        if (springLogger.isDebugEnabled()
                && !logger.isDebugEnabled()
                && request.getAttribute(SUPPRESS_LOGGING) == null
                && request.getDispatcherType() != DispatcherType.ASYNC) {
            springLogger.debug("Mapped to " + handler);
        }
        return super.getHandlerExecutionChain(handler, request);
    }
}
