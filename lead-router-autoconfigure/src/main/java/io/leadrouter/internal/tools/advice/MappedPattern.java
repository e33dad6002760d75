package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.HandlerMappingEndpoints;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** One pattern of an annotated method, as Spring holds it. Checks sift these, and describe only the few that are in doubt. */
final class MappedPattern {

    final String text;
    final RequestMappingInfo info;
    final HandlerMethod handler;
    final PathSegments segments;

    private MappedPattern(String text, RequestMappingInfo info, HandlerMethod handler) {
        this.text = text;
        this.info = info;
        this.handler = handler;
        this.segments = new PathSegments(text);
    }

    static List<MappedPattern> of(List<RegisteredMethod> methods) {
        List<MappedPattern> patterns = new ArrayList<>();
        for (RegisteredMethod method : methods) {
            for (String text : method.info().getPatternValues()) {
                patterns.add(new MappedPattern(text.isEmpty() ? "/" : text, method.info(), method.method()));
            }
        }
        return patterns;
    }

    /** Their methods, with all patterns of each. */
    static Endpoints describe(Collection<MappedPattern> patterns) {
        Map<RequestMappingInfo, RouteTarget.Action> methods = new HashMap<>();
        for (MappedPattern pattern : patterns) {
            methods.put(pattern.info, AnnotatedRoutes.actionOf(pattern.handler));
        }
        return new Endpoints(HandlerMappingEndpoints.of(methods), new SpringConditions());
    }

    /** Null for a pattern that only the Ant matcher reads. */
    @Nullable
    PathPattern parsed() {
        PathPatternsRequestCondition condition = info.getPathPatternsCondition();
        if (condition != null && condition.getFirstPattern().getPatternString().equals(text)) {
            return condition.getFirstPattern();
        }
        try {
            return PathPatternParser.defaultInstance.parse(text);
        } catch (PatternParseException antOnly) {
            return null;
        }
    }

    SourceLocation location() {
        return AnnotatedRoutes.locationOf(AnnotatedRoutes.actionOf(handler));
    }

    List<RouteTemplate.Slot> slots() {
        return new SpringPatternConverter().convert(text).slots();
    }
}
