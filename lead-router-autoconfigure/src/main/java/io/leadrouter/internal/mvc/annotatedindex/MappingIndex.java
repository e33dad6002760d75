package io.leadrouter.internal.mvc.annotatedindex;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.RequestMethodsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** The registrations of an annotated mapping at one moment, by path. Candidates come in the order in which Spring tries them. */
final class MappingIndex {

    /**
     * @param httpMethods a bit for each HTTP method that the mapping names, or all bits. It rules out most requests
     *     with other methods without reading Spring's objects.
     */
    @SuppressWarnings("EnumOrdinal") // Never stored beyond this JVM.
    record Candidate(RequestMappingInfo info, HandlerMethod method, int httpMethods) {

        Candidate(RequestMappingInfo info, HandlerMethod method) {
            this(info, method, bitsOf(info.getMethodsCondition().getMethods()));
        }

        private static int bitsOf(Set<RequestMethod> methods) {
            int bits = methods.isEmpty() ? -1 : 0;
            for (RequestMethod method : methods) {
                bits |= 1 << method.ordinal();
            }
            return bits;
        }

        /**
         * Returns the bits of which a registration must have one. HEAD and OPTIONS get all bits: HEAD falls back to
         * GET, and a preflight stands for another method.
         */
        static int methodsAccepting(HttpServletRequest request) {
            RequestMethod method = RequestMethod.resolve(request.getMethod());
            return method == null || method == RequestMethod.HEAD || method == RequestMethod.OPTIONS
                    ? -1
                    : 1 << method.ordinal();
        }
    }

    private final Map<String, List<Candidate>> byDirectPath = new HashMap<>();
    private final PathPatternIndex<Candidate> byPattern;

    MappingIndex(Collection<RequestMappingInfo> infos, Map<RequestMappingInfo, HandlerMethod> methods) {
        List<Candidate> all = new ArrayList<>(infos.size());
        for (RequestMappingInfo info : infos) {
            Candidate registration = new Candidate(info, Objects.requireNonNull(methods.get(info)));
            all.add(registration);
            for (String path : info.getDirectPaths()) {
                byDirectPath.computeIfAbsent(path, first -> new ArrayList<>(2)).add(registration);
            }
        }
        // Spring tests parameters before the path. Reading them consumes a form and may end in a 400, so for each set
        // of methods, one mapping that reads them stays a candidate for every path.
        Set<RequestMethodsRequestCondition> readingParameters = new HashSet<>();
        this.byPattern = new PathPatternIndex<>(all, registration -> {
            RequestMappingInfo info = registration.info();
            return !info.getParamsCondition().isEmpty()
                            && !(info.getCustomCondition() instanceof RouteCondition)
                            && readingParameters.add(info.getMethodsCondition())
                    ? List.of(PathPatternIndex.ANY_PATH)
                    : PathPatternIndex.patternsOf(info);
        });
    }

    /** Returns the registrations whose pattern is this literal path. If one of them matches, Spring tries no other. */
    List<Candidate> direct(String lookupPath) {
        return byDirectPath.getOrDefault(lookupPath, Collections.emptyList());
    }

    List<Candidate> candidates(String lookupPath) {
        return byPattern.candidates(lookupPath, lookupPath.indexOf('%') >= 0);
    }
}
