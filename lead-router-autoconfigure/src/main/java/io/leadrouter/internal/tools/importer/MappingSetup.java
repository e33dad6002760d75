package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.mvc.listing.MappingOverrides;
import io.leadrouter.internal.tools.classes.ApplicationClasses;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.PathMatcher;
import org.springframework.web.bind.annotation.Mapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPatternParser;

/** Says what in the set-up of Spring's annotated mapping keeps its methods from moving. */
final class MappingSetup {

    private final ConfigurableApplicationContext context;
    private final RequestMappingHandlerMapping mapping;
    private final Optional<String> ofAll;
    private final Set<String> fixedPrefixes;

    MappingSetup(ConfigurableApplicationContext context, ConditionalClasses conditional, ApplicationClasses classes) {
        this.fixedPrefixes = FixedPathPrefixes.in(classes);
        this.context = context;
        this.mapping = context.getBean(DispatcherServlets.ANNOTATED_MAPPING, RequestMappingHandlerMapping.class);
        this.ofAll = MappingOverrides.affectingRequests(mapping)
                .or(() -> MappingOverrides.shapingMappings(mapping))
                .map(method -> "It depends on " + method + ", which the bean '" + DispatcherServlets.ANNOTATED_MAPPING
                        + "' overrides.")
                .or(this::ownPathMatching)
                .or(this::mappingBetween)
                .or(() -> conditional
                        .changingPaths()
                        .map(type -> "Its path depends on " + type + ", which only some profiles or set-ups have."));
    }

    /** Returns why the set-up keeps the method from moving, or empty if nothing does. */
    Optional<String> obstacleTo(Endpoint endpoint, ActionMethod action) {
        if (ofAll.isPresent()) {
            return ofAll;
        }
        List<String> written = Stream.concat(writtenPaths(action.method()), writtenPaths(action.controllerType()))
                .toList();
        if (!MergedAnnotations.from(action.method(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .isPresent(Mapping.class)) {
            return Optional.of(
                    "It has no mapping annotation. The code that registers it may decide otherwise at the next start.");
        }
        List<String> prefixes = mapping.getPathPrefixes().entrySet().stream()
                .filter(prefix -> prefix.getValue().test(action.controllerType()))
                .map(Map.Entry::getKey)
                .toList();
        return Stream.concat(written.stream(), prefixes.stream())
                .filter(path -> path.contains("${") || path.contains("#{"))
                .findFirst()
                .or(() -> prefixes.stream()
                        .filter(prefix -> !fixedPrefixes.contains(prefix))
                        .findFirst())
                .map(path -> "Its path has " + path + ", which another profile may fill otherwise.")
                .or(
                        () -> mapping.usesPathPatterns() || isMatchedAlike(endpoint, action)
                                ? Optional.empty()
                                : Optional.of(
                                        "An AntPathMatcher reads such a pattern otherwise than a route would. Remove spring.mvc.pathmatch.matching-strategy first."));
    }

    private static Stream<String> writtenPaths(AnnotatedElement element) {
        MergedAnnotations annotations =
                MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return Stream.concat(
                annotations.stream(RequestMapping.class).flatMap(each -> Arrays.stream(each.getStringArray("path"))),
                annotations.stream(HttpExchange.class).map(each -> each.getString("url")));
    }

    /**
     * Whether both of Spring's matchers read and rank the pattern alike. It must have only literal segments and
     * whole-segment variables, and the action no matrix variable, since only one matcher keeps those.
     */
    private static boolean isMatchedAlike(Endpoint endpoint, ActionMethod action) {
        return endpoint.pattern().matches("(/([^/{}*?]*|\\{\\w+}))+")
                && action.arguments().stream()
                        .noneMatch(parameter -> parameter.hasParameterAnnotation(MatrixVariable.class));
    }

    @SuppressWarnings("removal")
    private Optional<String> ownPathMatching() {
        PathPatternParser parser = mapping.getPatternParser();
        PathMatcher matcher = mapping.getPathMatcher();
        UrlPathHelper helper = mapping.getUrlPathHelper();
        boolean usual = parser != null
                ? parser.getPathOptions().separator() == '/'
                        && parser.getPathOptions().shouldDecodeAndParseSegments()
                : matcher.getClass() == AntPathMatcher.class
                        && matcher.match("/{a}/b", "/a.a/b")
                        && !matcher.match("/a", "/A")
                        && !matcher.match("/a", "/ a")
                        && helper.getClass() == UrlPathHelper.class
                        && helper.isUrlDecode()
                        && helper.shouldRemoveSemicolonContent();
        return usual
                ? Optional.empty()
                : Optional.of("It depends on the application's own settings for matching paths.");
    }

    /**
     * Reports a handler mapping that is asked after routes but before annotated methods, since a moved method would
     * overtake it.
     */
    private Optional<String> mappingBetween() {
        List<Map.Entry<String, HandlerMapping>> mappings = new ArrayList<>(
                context.getBeansOfType(HandlerMapping.class, true, false).entrySet());
        mappings.sort(Map.Entry.comparingByValue(AnnotationAwareOrderComparator.INSTANCE));
        return mappings.stream()
                .takeWhile(other -> !other.getKey().equals(DispatcherServlets.ANNOTATED_MAPPING))
                .filter(other -> !(other.getValue() instanceof OtherHandlerMappings.Own)
                        && !(other.getValue() instanceof Ordered ordered
                                && ordered.getOrder() <= OtherHandlerMappings.ROUTER_ORDER))
                .findFirst()
                .map(other -> "The handler mapping '" + other.getKey()
                        + "' is asked before annotated methods, but would be asked after routes.");
    }
}
